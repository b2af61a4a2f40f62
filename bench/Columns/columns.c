/* The peer of the benchmark: a screen of wall columns in plain C, with no checks of any kind. */
#include <stdint.h>

struct column { int32_t texture_x, scale, light; };

void draw_walls(uint8_t *screen, int width, int height, const struct column *columns, int32_t texture_mid,
                const uint8_t *texture, const uint8_t *colormap)
{
    for (int x = 0; x < width; x++) {
        const uint8_t *texels = texture + 128 * columns[x].texture_x;
        const uint8_t *light = colormap + 256 * columns[x].light;
        uint32_t step = 0xFFFFFFFFu / (uint32_t)columns[x].scale;
        uint32_t position = (uint32_t)texture_mid - (uint32_t)(height / 2) * step;
        uint8_t *pixel = screen + x;
        for (int y = 0; y < height; y++) {
            *pixel = light[texels[(position >> 16) & 127]];
            pixel += width;
            position += step;
        }
    }
}
