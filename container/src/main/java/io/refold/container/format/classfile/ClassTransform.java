package io.refold.container.format.classfile;

import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Slice;
import io.refold.container.transform.Description;
import io.refold.container.transform.Parts;
import io.refold.container.transform.Tags.ClassTags;
import io.refold.container.transform.Transform;
import io.refold.container.transform.Walk;

/** A Java class file, all in columns. The recipe is mostly empty: it tells equal constants apart. */
public final class ClassTransform implements Transform {
    public static final ClassTransform INSTANCE = new ClassTransform();
    public static final int MAGIC = 0xCAFEBABE;

    /** The magic and the version. */
    public static final int HEADER = 8;

    public static final int MAX_LENGTH = 4 << 20;

    private ClassTransform() {}

    @Override
    public int id() {
        return 61;
    }

    @Override
    public boolean readsColumns() {
        return true;
    }

    /** Walks the header. The pool comes next in the file, but is known only after the rest. */
    public static void header(Walk walk) {
        walk.put(4, MAGIC);
        walk.field(ClassTags.STRUCTURE, 4);
    }

    @Override
    public void fold(Parts parts, byte[] output) {
        Walk.require(output.length <= MAX_LENGTH);
        Walk walk = Walk.folding(parts.columns(), Slice.of(output));
        PoolBuilder builder = new PoolBuilder(walk, parts.columns(), new ByteSource(parts.recipe()));
        ClassWalk classWalk = new ClassWalk(walk, builder, parts.cancellation());
        header(walk);
        classWalk.body();
        Slice pool = builder.write(classWalk.pool(new int[0], PoolOrder.Style.AS_WRITTEN));
        Walk.require(walk.position() + pool.length() == output.length);
        System.arraycopy(output, HEADER, output, HEADER + pool.length(), walk.position() - HEADER);
        pool.copyTo(output, HEADER);
    }

    @Override
    public Description describe(Slice recipe, Slice coded) {
        return Description.of("class", "", false);
    }
}
