package io.refold.container.format.raster.scan;

import io.refold.container.bytes.Slice;
import io.refold.container.format.raster.GroupsTransform;
import io.refold.container.format.raster.GroupsTransform.Group;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Reader;

/** Passes groups of planes to the open child layer as whole pixels. */
public final class GroupsReader implements Reader {
    private final Group group;
    private long left;
    private boolean continues;

    /** Reads at most so many bytes. A group must be no longer than a segment. */
    public GroupsReader(Group group, long length) {
        this.group = group;
        this.left = length;
    }

    @Override
    public Progress read(Layer layer) {
        long wanted = Math.min(left, layer.settings().segmentSize());
        if (layer.shouldWaitFor(wanted)) {
            return Progress.STARVED;
        }
        int length = (int) Math.min(wanted, layer.available()) / group.length() * group.length();
        if (length == 0) {
            return Progress.DONE;
        }
        byte[] stored = layer.peek(0, length).toArray();
        Slice pixels = Slice.of(new byte[length]);
        for (int start = 0; start < length; start += group.length()) {
            for (int at = start + group.lag(); group.lag() > 0 && at < start + group.length(); at++) {
                stored[at] += stored[at - group.lag()];
            }
            group.move(stored, pixels, start, false);
        }
        byte[] recipe = GroupsTransform.recipe(continues, group);
        layer.emit(length, pixels, bench -> Outcome.unfolded(GroupsTransform.INSTANCE, recipe, new byte[0]));
        continues = true;
        left -= length;
        return Progress.AGAIN;
    }
}
