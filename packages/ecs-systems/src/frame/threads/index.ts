// Topic: Threads

export { startThreads, type ThreadOptions, type Threads } from './start.js'

// Topic: A world in a worker

export type { FrameChannel } from '../publishing/frame-channel.js'
export { type FramePublisher, type PublishOptions, publishFrames } from '../publishing/publish.js'
export { type FrameReader, receiveFrames } from '../publishing/receive.js'
