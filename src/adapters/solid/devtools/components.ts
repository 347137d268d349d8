import * as solid from 'solid-js'
import type { Launch, Layout } from '../../../devtools/inspector.js'
import { inspectorElement } from '../../solid-common/devtools/inspector-element.js'
import type {
  DevtoolsOptions,
  DevtoolsPanelOptions,
  SolidWithEffects,
} from '../../solid-common/devtools/inspector-element.js'
import { runtime } from '../runtime.js'

export type { DevtoolsOptions, DevtoolsPanelOptions }
export type DevtoolsComponent<Props> = (props: Props) => solid.Element

const effect: SolidWithEffects['effect'] = (compute, apply) =>
  solid.createEffect(compute, (value) => void apply(value))

export function inspectorComponent(
  launch: Launch,
  layout: Layout,
): DevtoolsComponent<DevtoolsOptions & DevtoolsPanelOptions> {
  // Solid renders an accessor as it does an element, though its types do not say so.
  return (props) => inspectorElement({ ...runtime, effect }, launch, layout, props) as never
}
