/** The texture that holds a crowd's palettes: four texels to a matrix, wrapped from line to line. */
import { DataTexture, FloatType, RGBAFormat } from 'three'
import { reject } from '#core/checks.js'

/** In texels. Such a texture takes 1 GiB, and the next size more than browsers give an array. */
const MAX_SIDE = 8192

export interface TextureSize {
  readonly width: number
  readonly height: number
}

/** No higher than wide and about square, which asks the least of a GPU's limit. */
export function chooseTextureSize(capacity: number, stride: number): TextureSize {
  const texels = 4 * capacity * stride
  const width = Math.max(2 ** Math.ceil(Math.log2(texels) / 2), 4)
  if (width > MAX_SIDE) {
    const most = Math.floor(MAX_SIDE ** 2 / (4 * stride))
    reject('capacity', `at most ${most} for this model, to fit a texture`, capacity)
  }
  return { width, height: Math.ceil(texels / width) }
}

export function createPaletteTexture(data: Float32Array, { width }: TextureSize): DataTexture {
  return new DataTexture(data, width, 1, RGBAFormat, FloatType)
}

/** Has the first `matrices` uploaded. A texture goes to the GPU whole, so its height follows them in steps. */
export function uploadPalettes(texture: DataTexture, size: TextureSize, matrices: number): void {
  const { image } = texture
  const needed = Math.max(Math.ceil((4 * matrices) / size.width), 1)
  if (needed > image.height || 2 * needed < image.height) {
    // WebGL cannot resize a texture, and three.js makes another for one that was disposed.
    texture.dispose()
    image.height = Math.min(needed + (needed >> 2), size.height)
  }
  texture.needsUpdate = true
}
