/** Differences of the values that it is shown, from rest. They are means, so no limit may be below them. */
export function createMeter(start) {
  let [values, speeds, lastStep] = [start, start.map(() => 0), 0]
  const meter = {
    speed: 0,
    acceleration: 0,
    time: 0,
    add(next, dt) {
      for (const [i, value] of next.entries()) {
        const speed = (value - values[i]) / dt
        meter.speed = Math.max(meter.speed, Math.abs(speed))
        meter.acceleration = Math.max(meter.acceleration, (2 * Math.abs(speed - speeds[i])) / (dt + lastStep))
        speeds[i] = speed
      }
      values = next
      lastStep = dt
      meter.time += dt
    },
  }
  return meter
}
