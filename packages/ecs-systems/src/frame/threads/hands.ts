/** Workers in Node and in browsers. Their script is a string, so no bundler has a file to find. */
import type { Letter } from './board.js'
import { SCRIPT } from './script.generated.js'

export interface Hand {
  /** Rejects if the worker cannot start. */
  readonly ready: Promise<void>
  alive: boolean
  send(letter: Letter): void
  dismiss(): void
}

interface NodeWorker extends Pick<Worker, 'postMessage' | 'terminate'> {
  on(event: string, listener: (detail: unknown) => void): void
  unref(): void
}

interface NodeProcess {
  getBuiltinModule?(name: string): { Worker: new (script: string, options: object) => NodeWorker }
}

type Start = (
  onReady: () => void,
  onEnd: (cause: unknown) => void,
) => Pick<Worker, 'postMessage' | 'terminate'>

const STARTING_MILLISECONDS = 30_000
const { process } = globalThis as { process?: NodeProcess }

const startInNode: Start = (onReady, onEnd) => {
  const { Worker } = (process as Required<NodeProcess>).getBuiltinModule('node:worker_threads')
  const script = `${SCRIPT}serve(process.getBuiltinModule('node:worker_threads').parentPort)`
  // The program's own loaders and debugger are not for these.
  const worker = new Worker(script, { eval: true, execArgv: [] })
  worker.on('message', () => {
    worker.unref()
    onReady()
  })
  worker.on('error', onEnd)
  worker.on('exit', onEnd)
  return worker
}

const startInBrowser: Start = (onReady, onEnd) => {
  const url = URL.createObjectURL(new Blob([SCRIPT, 'serve(self)'], { type: 'text/javascript' }))
  const worker = new Worker(url, { name: 'bitecs-transform' })
  worker.onmessage = () => {
    URL.revokeObjectURL(url)
    onReady()
  }
  worker.onerror = (event) => {
    URL.revokeObjectURL(url)
    onEnd(event.message ?? 'a Content-Security-Policy must allow "worker-src blob:"')
  }
  return worker
}

export function hireHand(): Hand {
  const start =
    process?.getBuiltinModule && !('crossOriginIsolated' in globalThis) ? startInNode : startInBrowser
  let worker: ReturnType<Start> | undefined
  let timer: number
  const ready = new Promise<void>((resolve, reject) => {
    timer = setTimeout(reject, STARTING_MILLISECONDS, 'it did not answer')
    worker = start(resolve, (cause) => {
      hand.alive = false
      reject(cause)
    })
  })
  const hand: Hand = {
    ready: ready.finally(() => clearTimeout(timer)),
    alive: true,
    send: (letter) => worker?.postMessage(letter),
    dismiss() {
      hand.alive = false
      worker?.terminate()
    },
  }
  return hand
}
