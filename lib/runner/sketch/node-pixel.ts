import Module from "node:module";

type Strip = new (options?: object) => object;

/** node-pixel throws unless the firmware has its own name. That would end a sketch whose other parts can be shown. */
export function admitNodePixel(sketch: string): void {
  let plugin: { Strip: Strip };
  try {
    plugin = Module.createRequire(sketch)("node-pixel") as typeof plugin;
  } catch {
    return;
  }
  const make = (Real: Strip, [options]: object[], Made: object = Real) =>
    Reflect.construct(Real, [{ ...options, skip_firmware_check: true }], Made as Strip);
  plugin.Strip = new Proxy(plugin.Strip, {
    construct: make,
    apply: (Real, _, args: object[]) => make(Real, args),
  });
}
