import type { FolderApi } from 'tweakpane'

export interface Control<Value> {
  /** Writing it updates the control, and calls its `onChange`. */
  value: Value
}

function addControl<Value>(
  folder: FolderApi,
  params: { label: string; options?: { text: string; value: Value }[] },
  value: Value,
  onChange?: (value: Value) => void,
): Control<Value> {
  const state = { value }
  const binding = folder.addBinding(state, 'value', params).on('change', () => onChange?.(state.value))
  binding.element.querySelector('input, select')?.setAttribute('aria-label', params.label)
  return {
    get value() {
      return state.value
    },
    set value(next) {
      state.value = next
      binding.refresh()
    },
  }
}

export function addToggle(
  folder: FolderApi,
  label: string,
  value: boolean,
  onChange?: (on: boolean) => void,
): Control<boolean> {
  return addControl(folder, { label }, value, onChange)
}

/** A drop-down list of texts and their values. It starts on the first. */
export function addChoice<Value extends string | number>(
  folder: FolderApi,
  label: string,
  choices: readonly (readonly [text: string, value: Value])[],
  onChange?: (value: Value) => void,
): Control<Value> {
  const options = choices.map(([text, value]) => ({ text, value }))
  return addControl(folder, { label, options }, options[0].value, onChange)
}

export function addButton(folder: FolderApi, title: string, onClick: () => void): void {
  folder.addButton({ title }).on('click', onClick)
}

/** Holds controls that are hidden or replaced together. */
export function addGroup(folder: FolderApi): FolderApi {
  return folder.addFolder({ title: '' })
}

export function clearGroup(group: FolderApi): void {
  for (const child of group.children) child.dispose()
}
