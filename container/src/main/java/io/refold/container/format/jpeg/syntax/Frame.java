package io.refold.container.format.jpeg.syntax;

import java.util.List;

/** An image's geometry. A <em>row</em> is a row of minimum coded units: 8 to 32 lines of pixels. */
public record Frame(boolean progressive, int width, int height, List<Component> components) {
    /** One colour channel, with the blocks it has across and down in each unit. */
    public record Component(int id, int across, int down, int quantiserId) {}

    public int unitsAcross() {
        return divideUp(width, 8 * mostAcross());
    }

    public int rows() {
        return divideUp(height, 8 * mostDown());
    }

    public int blocksPerRow() {
        int blocks = 0;
        for (Component component : components) {
            blocks += component.across() * component.down();
        }
        return blocks * unitsAcross();
    }

    /** Returns how many of a component's blocks across hold any pixel; the others only fill up units. */
    public int visibleAcross(int component) {
        return divideUp(width * components.get(component).across(), 8 * mostAcross());
    }

    public int visibleDown(int component) {
        return divideUp(height * components.get(component).down(), 8 * mostDown());
    }

    public static int divideUp(int dividend, int divisor) {
        return (dividend + divisor - 1) / divisor;
    }

    private int mostAcross() {
        int most = 1;
        for (Component component : components) {
            most = Math.max(most, component.across());
        }
        return most;
    }

    private int mostDown() {
        int most = 1;
        for (Component component : components) {
            most = Math.max(most, component.down());
        }
        return most;
    }
}
