function total(lanes: v128): f32 {
  return (
    f32x4.extract_lane(lanes, 0) +
    f32x4.extract_lane(lanes, 1) +
    f32x4.extract_lane(lanes, 2) +
    f32x4.extract_lane(lanes, 3)
  );
}

/**
 * Writes three numbers for each cell of 8×8 of two planes: the mean of `denoised`, the mean square of the grain, which
 * is `plate` less that, and the detail, which is the mean square of the differences between opposite quarters.
 */
export function sumCells(target: usize, plate: usize, denoised: usize, width: usize, height: usize): void {
  for (let y: usize = 0; y < height; y += 8) {
    for (let x: usize = 0; x < width; x += 8, target += 12) {
      let level = f32x4.splat(0);
      let grain = f32x4.splat(0);
      let detail = f32x4.splat(0);
      for (let part: usize = 0; part < 16; part++) {
        const at = ((y + (part >> 1)) * width + x + (part & 1) * 4) * 4;
        const opposite = ((y + ((part ^ 9) >> 1)) * width + x + (~part & 1) * 4) * 4;
        const clean = v128.load(denoised + at);
        const noise = f32x4.sub(v128.load(plate + at), clean);
        const change = f32x4.sub(v128.load(denoised + opposite), clean);
        level = f32x4.add(level, clean);
        grain = f32x4.add(grain, f32x4.mul(noise, noise));
        detail = f32x4.add(detail, f32x4.mul(change, change));
      }
      store<f32>(target, total(level) / 64);
      store<f32>(target, total(grain) / 64, 4);
      store<f32>(target, total(detail) / 64, 8);
    }
  }
}
