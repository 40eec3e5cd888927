package io.refold.core.model;

import io.refold.core.deflate.CorruptException;
import io.refold.core.model.general.GeneralModel;
import io.refold.core.model.zlib.ZlibModel;
import io.refold.core.model.zlib.ZlibSettings;
import org.jspecify.annotations.Nullable;

/** The models by their ids, which never change. Switches, not method references, so that only those in use load. */
public final class Models {
    public static final int ZLIB = 0;
    public static final int GENERAL = 1;

    private static final int ID_LIMIT = 64;

    private final @Nullable Model[] instances = new Model[ID_LIMIT];

    /** Returns this registry's one instance of a model. */
    public Model get(int id) {
        Model model = id < ID_LIMIT ? instances[id] : null;
        if (model == null) {
            model = create(id);
            instances[id] = model;
        }
        return model;
    }

    private static Model create(int id) {
        return switch (id) {
            case ZLIB -> new ZlibModel();
            case GENERAL -> new GeneralModel();
            default -> throw new CorruptException("unknown encoder model " + id + "; a newer Refold may know it");
        };
    }

    /** Names the encoder that a model stands for with the given parameters, which may be any at all. */
    public static String describe(int id, int parameters) {
        return switch (id) {
            case ZLIB -> ZlibSettings.describe(parameters);
            default -> "unknown";
        };
    }
}
