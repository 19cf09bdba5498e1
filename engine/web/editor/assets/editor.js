// The logo editor's page. It changes no pel itself: it sends the steps that `platen logo edit` takes, and
// shows the pictures that come back. Addresses are relative, so each carries the token in the page's own.
import {View} from './editor_view.js';

const element = id => document.getElementById(id);
const canvas = element('canvas');
const view = new View(canvas);
const hints = {
  draw: 'Click or drag to add ink. Scroll to zoom.',
  erase: 'Click or drag to take ink away. Scroll to zoom.',
  box: 'Drag to mark a box, or drag it to move it. Then crop, fill or invert.',
  pan: 'Drag to move the view. Scroll to zoom.',
};

let state = null;         // as the server last gave it
let picture = null;
let proofs = [];
let tool = 'box';
let box = null;
let drag = null;          // what moving and releasing the pointer do
let hover = null;
let spaceHeld = false;
let queue = Promise.resolve();
let waiting = 0;
const strokes = new Set();  // shown until the server's picture has them

// Talking to the server

async function ask(path, options) {
  const response = await fetch(path, options).catch(() => {
    throw new Error('The editor is no longer running. Start it again with “platen logo edit”.');
  });
  if (!response.ok) throw Object.assign(new Error(await response.text()), {status: response.status});
  return response;
}

const post = (path, body = '') => ask(path, {method: 'POST', body});
const load = async path => createImageBitmap(await (await ask(path)).blob());

// Requests go one at a time, so that edits keep their order.
function enqueue(work, then = () => {}) {
  ++waiting;
  showState();
  queue = queue.then(work).then(refresh).catch(error => warn(error.message)).finally(() => {
    --waiting;
    then();
    showState();
    paint();
  });
}

async function refresh() {
  if (document.body.classList.contains('finished')) return;
  const fresh = await (await ask('state')).json();
  if (!state) listPrinters(fresh.printers);
  [picture, ...proofs] = await Promise.all(
      [element('view').value, ...fresh.printers.map(printer => `proof/${printer.name}`)].map(load));
  const resized = fresh.width !== state?.width || fresh.height !== state?.height;
  state = fresh;
  warn(state.protected ? `This logo is protected. To save changes, first run “platen logo protect --off ${state.name}”.` :
       state.fits ? '' : 'This logo is larger than a letter’s logo area, and will be shrunk to fit unless you crop it.');
  if (resized) {
    view.size = {width: state.width, height: state.height};
    view.fit();
    setBox(null);
  }
}

const edit = steps => enqueue(() => post('steps', steps));
const corners = ({x, y, width, height}) => [x, y, x + width, y + height].join();

async function save() {
  try {
    await post('save');
  } catch (error) {
    if (error.status !== 409 || !confirm(`${error.message}\n\nReplace their version with yours?`)) throw error;
    await post('overwrite');
  }
}

async function finish() {
  const {unsaved} = await (await ask('state')).json();
  if (unsaved && !confirm('Your changes are not saved. Finish and lose them?')) return;
  await post('finish');
  state.unsaved = false;
  document.body.classList.add('finished');
  warn('The editor has finished. You can close this page.');
}

// Showing

function warn(message) {
  element('alert').textContent = message;
  element('alert').hidden = !message;
}

function listPrinters(printers) {
  for (const {name, title, thins} of printers) {
    element('view').add(new Option(`${thins ? 'thinned' : 'thickened'} for ${title}`, `changes/${name}`));
    element('view').add(new Option(`proof for ${title}`, `proof/${name}`));
    const figure = element('proofs').appendChild(document.createElement('figure'));
    figure.appendChild(document.createElement('figcaption')).textContent = title;
    figure.appendChild(document.createElement('canvas'));
  }
}

function showState() {
  if (!state) return;
  const inches = pels => (pels / state.pels_per_inch).toFixed(2);
  document.title = `${state.name} – Platen logo editor`;
  element('name').textContent = state.name;
  element('size').textContent = `${inches(state.width)} × ${inches(state.height)} inches, ${state.width} × ${state.height} pels`;
  element('status').textContent = waiting ? 'Working…' : state.unsaved ? 'Not saved' : 'Saved';
  element('undo').disabled = !state.can_undo;
  element('redo').disabled = !state.can_redo;
  element('save').disabled = !state.unsaved && !waiting;
}

function paint() {
  const context = view.paint(picture);
  for (const {colour, dabs} of strokes) {
    context.fillStyle = colour;
    for (const dab of dabs) context.fillRect(dab.x, dab.y, dab.width, dab.height);
  }
  view.paintGrid(context);
  if (box) view.outline(context, box, '#e0002a');
  if (hover && (tool === 'draw' || tool === 'erase')) view.outline(context, dabAt(hover), '#0046a0');
  element('proofs').querySelectorAll('canvas').forEach((proof, n) => view.paintBeside(proofs[n], proof));
  element('zoom').textContent = view.zoom < 1 ? `${Math.round(view.zoom * 100)}%` : `${view.zoom}×`;
  element('pointer').textContent = hover ? `${Math.floor(hover.x)}, ${Math.floor(hover.y)}` : '';
}

function setTool(name) {
  tool = name;
  for (const button of document.querySelectorAll('[data-tool]')) button.setAttribute('aria-pressed', button.id === name);
  canvas.classList.toggle('pan', name === 'pan');
  element('hint').textContent = hints[name];
}

const boxParts = ['x', 'y', 'width', 'height'];

function setBox(next, typed = false) {
  box = next?.width > 0 && next?.height > 0 ? next : null;
  for (const button of document.querySelectorAll('[data-needs-box]')) button.disabled = !box;
  if (!typed) for (const part of boxParts) element(`box-${part}`).value = box?.[part] ?? '';
}

// Dragging

function dabAt(point) {
  const size = element('brush').valueAsNumber;
  return {x: Math.floor(point.x - (size - 1) / 2), y: Math.floor(point.y - (size - 1) / 2), width: size, height: size};
}

function startStroke(start, colour) {
  const stroke = {colour, dabs: [dabAt(start)]};
  strokes.add(stroke);
  let last = start;
  return {
    move(point) {
      const count = Math.ceil(Math.max(Math.abs(point.x - last.x), Math.abs(point.y - last.y)));
      for (let n = 1; n <= count; ++n) {
        stroke.dabs.push(dabAt({x: last.x + (point.x - last.x) * n / count, y: last.y + (point.y - last.y) * n / count}));
      }
      last = point;
    },
    end() {
      const steps = new Set(stroke.dabs.filter(touchesLogo).map(dab => `fill=${corners(withinLogo(dab))},${colour}`));
      enqueue(() => post('steps', [...steps].join('\n')), () => strokes.delete(stroke));
    },
  };
}

function withinLogo({x, y, width, height}) {
  const left = Math.max(x, 0);
  const top = Math.max(y, 0);
  return {x: left, y: top, width: Math.min(x + width, state.width) - left, height: Math.min(y + height, state.height) - top};
}

const touchesLogo = area => withinLogo(area).width > 0 && withinLogo(area).height > 0;

function startBox(start) {
  const held = box;
  if (held && start.x > held.x && start.x < held.x + held.width && start.y > held.y && start.y < held.y + held.height) {
    const slide = (from, by, room) => Math.max(0, Math.min(from + Math.round(by), room));
    return {move: point => setBox({...held, x: slide(held.x, point.x - start.x, state.width - held.width),
                                   y: slide(held.y, point.y - start.y, state.height - held.height)})};
  }
  setBox(null);
  return {
    move(point) {
      const [x, y] = [Math.floor(Math.min(start.x, point.x)), Math.floor(Math.min(start.y, point.y))];
      setBox(withinLogo({x, y, width: Math.floor(Math.max(start.x, point.x)) + 1 - x,
                         height: Math.floor(Math.max(start.y, point.y)) + 1 - y}));
    },
  };
}

canvas.onpointerdown = event => {
  if (!state || drag) return;
  const start = view.pointAt(event);
  canvas.setPointerCapture(event.pointerId);
  if (tool === 'pan' || spaceHeld || event.button !== 0) {
    drag = {move: point => view.panBy(start.x - point.x, start.y - point.y)};
  } else {
    drag = tool === 'box' ? startBox(start) : startStroke(start, tool === 'draw' ? 'black' : 'white');
  }
  paint();
};
canvas.onpointermove = event => {
  hover = view.pointAt(event);
  drag?.move(hover);
  paint();
};
canvas.onpointerup = canvas.onpointercancel = () => {
  drag?.end?.();
  drag = null;
};
canvas.onpointerleave = () => {
  hover = null;
  paint();
};
canvas.oncontextmenu = event => event.preventDefault();

// A touchpad sends many small turns where a wheel sends one.
let turned = 0;
canvas.onwheel = event => {
  event.preventDefault();
  turned += event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : event.deltaY * 50;
  if (Math.abs(turned) < 50) return;
  view.zoomBy(-Math.sign(turned), view.pointAt(event));
  turned = 0;
  paint();
};

// Buttons and keys

const actions = {
  'undo': () => enqueue(() => post('undo')),
  'redo': () => enqueue(() => post('redo')),
  'save': () => enqueue(save),
  'finish': () => enqueue(finish),
  'crop': () => edit(`chop=${corners(box)}`),
  'invert': () => edit(`invert=${corners(box)}`),
  'fill-black': () => edit(`fill=${corners(box)},black`),
  'fill-white': () => edit(`fill=${corners(box)},white`),
  'autoedit': () => edit('autoedit'),
  'trim': () => edit('trim'),
  'revert': () => edit('original'),
  'area': () => {
    setTool('box');
    setBox(withinLogo({x: 0, y: 0, width: state.area_width, height: state.area_height}));
  },
  'zoom-in': () => view.zoomBy(1),
  'zoom-out': () => view.zoomBy(-1),
  'zoom-fit': () => view.fit(),
};
for (const name of Object.keys(hints)) actions[name] = () => setTool(name);
for (const [id, action] of Object.entries(actions)) {
  element(id).onclick = () => {
    action();
    paint();
  };
}
for (const part of boxParts) {
  element(`box-${part}`).oninput = () => {
    const typed = boxParts.map(name => [name, Math.round(element(`box-${name}`).valueAsNumber || 0)]);
    setBox(withinLogo(Object.fromEntries(typed)), true);
    paint();
  };
}
element('brush').oninput = ({target}) => {
  element('brush-size').textContent = `${target.value} pel${target.value === '1' ? '' : 's'}`;
};
element('view').onchange = ({target}) => {
  element('legend').hidden = !target.value.startsWith('changes/');
  enqueue(() => {});
};

const plainKeys = {'d': 'draw', 'e': 'erase', 'b': 'box', 'p': 'pan', '+': 'zoom-in', '=': 'zoom-in', '-': 'zoom-out'};
onkeydown = event => {
  if (event.target.matches('input[type=number], select')) return;
  const key = event.key.toLowerCase();
  const controlKeys = {z: event.shiftKey ? 'redo' : 'undo', y: 'redo', s: 'save'};
  const id = (event.ctrlKey || event.metaKey ? controlKeys : plainKeys)[key];
  // Over the picture, Space pans; elsewhere it presses the button in focus.
  if (key === ' ' && hover) spaceHeld = true;
  if (id || spaceHeld) event.preventDefault();
  if (id) element(id).click();
  if (key === 'escape') setBox(null);
  paint();
};
onkeyup = event => {
  if (spaceHeld) event.preventDefault();
  spaceHeld = false;
};
onbeforeunload = event => {
  if (state?.unsaved) event.preventDefault();
};
new ResizeObserver(paint).observe(canvas);

setTool(tool);
enqueue(() => {});
