/** Real touches. Each call gives all the fingers that are down, as `[x, y]`. */
export async function touchscreen(page) {
  const cdp = await page.context().newCDPSession(page);
  const send = async (type, points) => {
    await cdp.send('Input.dispatchTouchEvent', {
      type,
      touchPoints: points.map(([x, y], id) => ({ x, y, id })),
    });
    // Moves reach the page with its next frame.
    if (type === 'touchMove') await page.evaluate(() => new Promise(requestAnimationFrame));
  };
  return {
    async swipe(from, to) {
      await send('touchStart', from);
      await send('touchMove', to);
      await send('touchEnd', []);
    },
    async doubleTap(point) {
      await Promise.all([0, 1].flatMap(() => [send('touchStart', [point]), send('touchEnd', [])]));
    },
  };
}

export async function drag(page, from, to, options) {
  await page.mouse.move(...from);
  await page.mouse.down(options);
  await page.mouse.move(...to, { steps: 3 });
  await page.mouse.up(options);
}
