() => {
  const light = shape => getComputedStyle(shape).fill.match(/[\d.]+/g).slice(0, 3)
    .map(value => ((value / 255 + 0.055) / 1.055) ** 2.4)
    .reduce((sum, value, index) => sum + value * [0.2126, 0.7152, 0.0722][index], 0.05);
  const meet = (a, b) => Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x) > 0.5
    && Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y) > 0.5;
  const pictures = [...document.querySelectorAll("svg.priocheck")];
  const faults = pictures.length ? [] : ["there is no picture"];
  for (const picture of pictures) {
    const frame = picture.viewBox.baseVal;
    const labels = [...picture.querySelectorAll("text")].map(text => ({ text, box: text.getBBox() }));
    const grounds = [...picture.querySelectorAll("rect")].map(rect => ({ rect, box: rect.getBBox() }));
    const title = picture.getAttribute("aria-label");
    const report = (label, fault) => faults.push(`${title}: "${label.text.textContent}" ${fault}`);
    labels.forEach((label, index) => {
      const { x, y, width, height } = label.box;
      if (x < 0 || y < 0 || x + width > frame.width || y + height > frame.height) report(label, "is cut off");
      for (const other of labels.slice(0, index)) {
        if (meet(label.box, other.box)) report(label, `overlaps "${other.text.textContent}"`);
      }
      const ground = grounds.findLast(({ box }) => meet(box, { x, y: y + 3, width, height: height - 6 }));
      const sticksOut = x < ground.box.x - 0.5 || x + width > ground.box.x + ground.box.width + 0.5;
      if (sticksOut) report(label, "sticks out of its bar");
      const isHatched = getComputedStyle(ground.rect).fill.startsWith("url");
      const contrast = isHatched ? 1 : light(label.text) / light(ground.rect);
      if (Math.max(contrast, 1 / contrast) < 4.5) report(label, "has too little contrast");
    });
  }
  return faults;
}
