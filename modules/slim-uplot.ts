import { addViteConfig, defineWxtModule } from 'wxt/modules';

/** uPlot hangs these on its constructor, where the bundler cannot tell that nothing uses them. */
const UNUSED = /^\s*(uPlot\.join\s*= \w+|\(paths\.(stepped|bars|spline)\s*= \w+\));$/gm;

/** Leaves bar, step and spline charts out, which keeps the npm widget within its size. */
export default defineWxtModule((wxt) => {
  addViteConfig(wxt, () => ({
    plugins: [
      {
        name: 'slim-uplot',
        transform: (code, id) => (id.endsWith('/uPlot.esm.js') ? code.replace(UNUSED, '') : null),
      },
    ],
  }));
});
