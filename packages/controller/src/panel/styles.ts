// Every colour is mixed from the page's text colour, so the controls suit any theme without asking which.
// The pseudo-elements of two browsers cannot share a rule: each drops a rule that names the other's.
const thumb = `{
  appearance: none; box-sizing: border-box; width: 14px; height: 14px; border-radius: 50%;
  border: 2px solid var(--accent); background: white;
}`;

export const STYLES = `
:where(microvis-controls) {
  display: grid; gap: 5px; align-content: start; box-sizing: border-box; width: 280px; max-width: 100%;
  padding: 8px; font: 12px / 1.3 system-ui, sans-serif; font-variant-numeric: tabular-nums; text-align: start;
}
:where(microvis-controls.mv-strip) {
  grid-template-columns: 1fr; grid-auto-flow: column; align-items: start; gap: 10px; width: 100%; padding: 6px 0;
}
microvis-controls:is([hidden], :empty), microvis-controls [hidden] { display: none !important; }
microvis-controls {
  --accent: var(--microvis-accent, #3b82f6);
  --line: color-mix(in srgb, currentColor 28%, transparent);
  --fill: color-mix(in srgb, currentColor 6%, transparent);
  --error: color-mix(in srgb, #f22 62%, currentColor);

  & * { box-sizing: border-box; min-width: 0; margin: 0; font: inherit; }
  & label { padding: 0; color: inherit; }
  & :is(input, select, button) {
    width: 100%; height: 22px; padding: 0 5px; border: 1px solid var(--line); border-radius: 4px;
    background: var(--fill); color: inherit; text-overflow: ellipsis;
  }
  & :focus-visible { outline: 2px solid var(--accent); outline-offset: -1px; }
  & ::placeholder { color: inherit; opacity: 0.65; }
  & select { padding: 0 1px; }
  & option { background: Canvas; color: CanvasText; }
  & button { flex: none; width: auto; cursor: pointer; }
  & button:hover { border-color: var(--accent); }
  & [aria-pressed=true] {
    border-color: var(--accent); background: color-mix(in srgb, var(--accent) 25%, transparent);
  }
  & [type=number] { appearance: textfield; }
  & ::-webkit-inner-spin-button { display: none; }
  & [type=checkbox] { width: 14px; height: 14px; margin: 4px 0; accent-color: var(--accent); }
  & [type=color] { flex: none; width: 30px; padding: 2px; cursor: pointer; }
  & ::-webkit-color-swatch-wrapper { padding: 0; }
  & ::-webkit-color-swatch { border: 0; border-radius: 2px; opacity: var(--alpha); }
  & [aria-invalid=true] { border-color: var(--error); outline-color: var(--error); }
  & [role=alert] { grid-column: 1 / -1; color: var(--error); overflow-wrap: anywhere; }

  & [type=range], & .mv-range {
    --from: 0;
    appearance: none; padding: 0; border: 0; direction: ltr; cursor: pointer;
    background: linear-gradient(to right, var(--line) calc(var(--from) * 100%), var(--accent) 0
      calc(var(--to) * 100%), var(--line) 0) center / calc(100% - 14px) 3px no-repeat;
  }
  & [type=range]:focus-visible { outline: 0; --ring: 0 0 0 3px color-mix(in srgb, var(--accent) 60%, transparent); }
  & ::-webkit-slider-thumb ${thumb}
  & ::-moz-range-thumb ${thumb}
  & ::-webkit-slider-thumb { box-shadow: var(--ring, none); }
  & ::-moz-range-thumb { box-shadow: var(--ring, none); }
  & [type=range] + [type=number] { flex: none; width: 52px; }

  /* Each input is cut off midway between the thumbs, so that a press moves the nearer one. */
  & .mv-range {
    --from: var(--low); --to: var(--high);
    --middle: calc(7px + (100% - 14px) * (var(--low) + var(--high)) / 2);
    display: grid;
    & input { grid-area: 1 / 1; background: none; clip-path: inset(0 -4px 0 var(--middle)); }
    & input:first-child { clip-path: inset(0 calc(100% - var(--middle)) 0 -4px); }
  }

  & .mv-row { display: grid; grid-template-columns: 78px 1fr; gap: 3px 6px; align-items: start; }
  & .mv-row > label { display: flex; align-items: center; min-height: 22px; line-height: 1.1; overflow-wrap: anywhere; }
  & .mv-line { display: flex; flex: auto; gap: 4px; align-items: center; white-space: nowrap; }
  & .mv-stack { display: grid; gap: 4px; }
  & .mv-vector { display: grid; grid-template-columns: repeat(auto-fit, minmax(40px, 1fr)); gap: 4px; }
  & .mv-position { grid-template-columns: repeat(auto-fit, minmax(72px, 1fr)); gap: 4px 8px; }
  & .mv-row > div:empty::before { content: 'no axes'; line-height: 22px; opacity: 0.65; }
  & details { padding: 0; border: 0; border-top: 1px solid var(--line); }
  & summary { padding: 5px 0 0; font-weight: 600; cursor: pointer; }
  & details > .mv-row { margin-top: 5px; }

  & .mv-swatch { display: block; flex: auto; height: 12px; border-radius: 2px; }
  & .mv-gradient { display: flex; gap: 6px; align-items: center; padding: 0 5px 0 4px; }
  & .mv-gradient::after {
    content: ''; width: 6px; height: 6px; border: solid; border-width: 0 2px 2px 0; box-sizing: border-box;
    transform: rotate(45deg) translate(-1px, -1px);
  }
  & [aria-expanded=true]::after { scale: 1 -1; }
  & .mv-gallery { display: grid; grid-template-columns: repeat(auto-fill, minmax(56px, 1fr)); gap: 2px; }
  & .mv-gallery button { height: auto; padding: 2px 1px; font-size: 10px; overflow: hidden; }
  & .mv-gallery [aria-pressed=false]:not(:hover) { border-color: transparent; background: none; }
  & .mv-reversed .mv-swatch { scale: -1 1; }

  & .mv-axes { container-type: inline-size; }
  & .mv-row > .mv-axes:not(:empty) { grid-column: 1 / -1; }
  & .mv-axes > div { display: grid; grid-template-columns: auto auto 1fr repeat(5, auto); gap: 4px 6px; }
  & [data-axis] {
    display: grid; grid-column: 1 / -1; grid-template-columns: subgrid; row-gap: 3px; align-items: center;
    white-space: nowrap;
    & [type=number] { width: 44px; text-align: end; }
    & [role=alert] { white-space: normal; }
    & .mv-name { font-weight: 600; }
    & .mv-place { min-width: var(--longest); text-align: end; }
    & .mv-place::before { content: 'at '; opacity: 0.7; }
  }
  & .mv-play { width: 22px; padding: 5px; }
  & .mv-play::before {
    content: ''; display: block; height: 10px; background: currentColor; forced-color-adjust: none;
    clip-path: polygon(10% 0, 100% 50%, 10% 100%);
  }
  & .mv-playing::before { clip-path: path('M1 0h3v10h-3zM6 0h3v10h-3z'); }
  & .mv-switch { gap: 2px; }
  @container (width < 430px) {
    & .mv-axes > div { grid-template-columns: max-content max-content 1fr 18px max-content max-content; }
    & [data-axis] [type=range] { grid-column: 3 / 5; }
    & [data-axis] .mv-place { grid-column: 2 / 4; min-width: 0; overflow: hidden; text-align: start; }
    & [data-axis] .mv-line { grid-column: 4 / 6; }
  }
  @media (forced-colors: active) {
    & [type=range], & .mv-range, & .mv-swatch { forced-color-adjust: none; }
    & [aria-pressed=true] { border: 2px solid Highlight; }
  }
}`;
