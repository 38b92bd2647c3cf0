import { shareEnd, shareStart, spareRoom } from '../../../storage/lanes.simd'
import { fade } from './fade.simd'
import {
  ADD_CHANGE,
  COPY,
  DUPLICATE,
  FADE,
  INSTRUCTION,
  INSTRUCTION_AMOUNT,
  INSTRUCTION_BLOCKS,
  INSTRUCTION_BUFFER,
  INSTRUCTION_OPERANDS,
  MIX,
  POSE_BLOCK,
  SAMPLE,
  WRITE,
} from './layout'
import { addChange, mix } from './mix.simd'
import { sample } from './sample.simd'
import { write } from './write.simd'

function copy(pose: usize, source: usize, blocks: i32): void {
  for (let at = 0; at < 4 * POSE_BLOCK * blocks; at += 32) {
    v128.store(pose + at, v128.load(source + at))
    v128.store(pose + at, v128.load(source + at, 16), 16)
  }
}

/** Runs the instructions between two addresses. Whole programs are independent, given a workspace each. */
export function run(first: usize, end: usize, workspace: usize): void {
  for (let at = first; at < end; at += 4 * INSTRUCTION) {
    const code = load<i32>(at)
    const blocks = load<i32>(at, 4 * INSTRUCTION_BLOCKS)
    const pose = workspace + load<usize>(at, 4 * INSTRUCTION_BUFFER)
    const a = load<usize>(at, 4 * INSTRUCTION_OPERANDS)
    const b = load<usize>(at, 4 * INSTRUCTION_OPERANDS + 4)
    const c = load<usize>(at, 4 * INSTRUCTION_OPERANDS + 8)
    const amount = load<f64>(at, 4 * INSTRUCTION_AMOUNT)
    if (code === SAMPLE) sample(pose, a, b, amount)
    else if (code === WRITE) write(pose, a, blocks)
    else if (code === FADE) fade(pose, workspace + a, b, c, blocks, amount)
    else if (code === COPY) copy(pose, a, blocks)
    else if (code === MIX) mix(pose, workspace + a, b, blocks, amount)
    else if (code === DUPLICATE) copy(pose, workspace + a, blocks)
    else if (code === ADD_CHANGE) addChange(pose, workspace + a, b, blocks)
  }
}

/** Runs this thread's share of the queue. A second run gives the same poses and turns. */
export function runShare(): void {
  for (let at = shareStart(); at < shareEnd(); at += 4 * INSTRUCTION)
    run(at, at + 4 * INSTRUCTION, spareRoom())
}
