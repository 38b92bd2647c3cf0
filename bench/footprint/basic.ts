import { addSpin, addTransform, installTransforms, updateTransforms } from 'bitecs-transform'

console.log(installTransforms, addTransform, addSpin, updateTransforms)
