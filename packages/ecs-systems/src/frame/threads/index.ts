export { startThreads, type ThreadOptions, type Threads } from './start.js'
