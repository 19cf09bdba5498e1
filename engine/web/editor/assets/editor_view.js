// Shows a picture of the logo on a canvas, panned and zoomed. Positions are in pels of the master.

const zooms = [1 / 16, 1 / 8, 1 / 4, 1 / 2, 3 / 4, 1, 2, 3, 4, 6, 8, 12, 16];

export class View {
  zoom = 1;
  centre = {x: 0, y: 0};
  size = {width: 1, height: 1};

  constructor(canvas) {
    this.canvas = canvas;
  }

  fit() {
    const room = Math.min((this.canvas.clientWidth - 16) / this.size.width,
                          (this.canvas.clientHeight - 16) / this.size.height);
    this.zoom = zooms.findLast(zoom => zoom <= room) ?? zooms[0];
    this.centre = {x: this.size.width / 2, y: this.size.height / 2};
  }

  // `fixed` stays where it is on the screen.
  zoomBy(steps, fixed = this.centre) {
    const zoom = zooms[zooms.indexOf(this.zoom) + steps] ?? this.zoom;
    const share = 1 - this.zoom / zoom;
    this.zoom = zoom;
    this.panBy((fixed.x - this.centre.x) * share, (fixed.y - this.centre.y) * share);
  }

  panBy(dx, dy) {
    const within = (value, most) => Math.min(Math.max(value, 0), most);
    this.centre = {x: within(this.centre.x + dx, this.size.width), y: within(this.centre.y + dy, this.size.height)};
  }

  // Where the logo's corner lies on a canvas: on a whole pixel, so that pels stay sharp.
  origin(canvas = this.canvas, zoom = this.zoom) {
    return {x: Math.round(canvas.clientWidth / 2 - this.centre.x * zoom),
            y: Math.round(canvas.clientHeight / 2 - this.centre.y * zoom)};
  }

  pointAt(event) {
    const frame = this.canvas.getBoundingClientRect();
    const origin = this.origin();
    return {x: (event.clientX - frame.left - origin.x) / this.zoom,
            y: (event.clientY - frame.top - origin.y) / this.zoom};
  }

  // Returns the canvas's context, set up to draw in pels.
  paint(picture, canvas = this.canvas, zoom = this.zoom) {
    canvas.width = canvas.clientWidth * devicePixelRatio;
    canvas.height = canvas.clientHeight * devicePixelRatio;
    const context = canvas.getContext('2d');
    const origin = this.origin(canvas, zoom);
    context.scale(devicePixelRatio, devicePixelRatio);
    context.transform(zoom, 0, 0, zoom, origin.x, origin.y);
    context.imageSmoothingEnabled = zoom < 1 || canvas !== this.canvas;
    context.imageSmoothingQuality = 'high';
    if (picture) context.drawImage(picture, 0, 0, this.size.width, this.size.height);
    return context;
  }

  // A smaller canvas shows the same part of the logo.
  paintBeside(picture, canvas) {
    const across = Math.min(this.size.width * 1.04, this.canvas.clientWidth / this.zoom);
    const down = Math.min(this.size.height * 1.04, this.canvas.clientHeight / this.zoom);
    this.paint(picture, canvas, Math.min(canvas.clientWidth / across, canvas.clientHeight / down));
  }

  paintGrid(context) {
    if (this.zoom < 8) return;
    context.fillStyle = 'rgb(128 128 128 / 35%)';
    for (let x = 0; x <= this.size.width; ++x) context.fillRect(x, 0, 1 / this.zoom, this.size.height);
    for (let y = 0; y <= this.size.height; ++y) context.fillRect(0, y, this.size.width, 1 / this.zoom);
  }

  outline(context, box, colour) {
    for (const [style, pixels] of [['white', 3], [colour, 1.5]]) {
      context.strokeStyle = style;
      context.lineWidth = pixels / this.zoom;
      context.strokeRect(box.x, box.y, box.width, box.height);
    }
  }
}
