// Small strokes that all the art is made of. One unit is one cell.

export type Pen = CanvasRenderingContext2D;

export const NIGHT = "#0e0c18";

/** Between two colours of the form `#rrggbb`. */
export function mix(from: string, to: string, share: number): string {
  const channel = (colour: string, at: number) => parseInt(colour.slice(at, at + 2), 16);
  const mixed = [1, 3, 5].map((at) => channel(from, at) * (1 - share) + channel(to, at) * share);
  return `#${mixed.map((it) => Math.round(it).toString(16).padStart(2, "0")).join("")}`;
}

export const darker = (colour: string, share: number) => mix(colour, NIGHT, share);
export const lighter = (colour: string, share: number) => mix(colour, "#ffffff", share);

/** From 0 to 1, and always the same for a cell. */
export function chance(cell: number, salt = 0): number {
  const wave = Math.sin(cell * 12.9898 + salt * 78.233) * 43758.5453;
  return wave - Math.floor(wave);
}

export function box(
  pen: Pen,
  colour: string,
  [x, y, width, height]: [number, number, number, number],
  radius: number | number[] = 0,
): void {
  pen.fillStyle = colour;
  pen.beginPath();
  pen.roundRect(x, y, width, height, radius);
  pen.fill();
}

export function oval(
  pen: Pen,
  colour: string,
  x: number,
  y: number,
  across: number,
  up = across,
): void {
  pen.fillStyle = colour;
  pen.beginPath();
  pen.ellipse(x, y, across, up, 0, 0, 2 * Math.PI);
  pen.fill();
}

export function shape(pen: Pen, colour: string, ...corners: [number, number][]): void {
  pen.fillStyle = colour;
  pen.beginPath();
  for (const [x, y] of corners) pen.lineTo(x, y);
  pen.fill();
}

export function glow(pen: Pen, colour: string, radius: number, strength: number): void {
  const light = pen.createRadialGradient(0, 0, 0, 0, 0, radius);
  light.addColorStop(0, colour);
  light.addColorStop(0.4, `${colour}55`);
  light.addColorStop(1, `${colour}00`);
  pen.save();
  pen.globalCompositeOperation = "lighter";
  pen.globalAlpha = strength;
  pen.fillStyle = light;
  pen.fillRect(-radius, -radius, 2 * radius, 2 * radius);
  pen.restore();
}

/** Draws with the origin in the middle of a cell. */
export function within(pen: Pen, [column, row]: [number, number], draw: () => void): void {
  pen.save();
  pen.translate(column + 0.5, row + 0.5);
  draw();
  pen.restore();
}
