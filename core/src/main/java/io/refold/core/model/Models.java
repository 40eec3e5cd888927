package io.refold.core.model;

import io.refold.core.deflate.CorruptException;
import io.refold.core.deflate.Dialect;
import io.refold.core.model.fdeflate.FdeflateModel;
import io.refold.core.model.fflate.FflateModel;
import io.refold.core.model.go.GoModel;
import io.refold.core.model.klauspost.KlauspostModel;
import io.refold.core.model.klauspost.KlauspostSettings;
import io.refold.core.model.learned.GeneralModel;
import io.refold.core.model.learned.OptimalModel;
import io.refold.core.model.libdeflate.LibdeflateModel;
import io.refold.core.model.microsoft.DotNetModel;
import io.refold.core.model.microsoft.ImagingModel;
import io.refold.core.model.miniz.MinizModel;
import io.refold.core.model.sevenzip.SevenZipFastModel;
import io.refold.core.model.zlib.ZlibModel;
import io.refold.core.model.zlib.ZlibSettings;
import org.jspecify.annotations.Nullable;

/** The models by their ids, which never change. Switches, not method references, so that only those in use load. */
public final class Models {
    public static final int ZLIB = 0;
    public static final int GENERAL = 1;
    public static final int LIBDEFLATE = 7;
    public static final int MINIZ = 8;
    public static final int GO = 9;
    public static final int KLAUSPOST = 10;
    public static final int FFLATE = 11;
    public static final int FDEFLATE = 12;
    public static final int SEVEN_ZIP_FAST = 13;
    public static final int OPTIMAL = 16;
    public static final int WINDOWS_IMAGING = 17;
    public static final int DOT_NET = 18;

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
            case LIBDEFLATE -> new LibdeflateModel();
            case MINIZ -> new MinizModel();
            case GO -> new GoModel();
            case KLAUSPOST -> new KlauspostModel();
            case FFLATE -> new FflateModel();
            case FDEFLATE -> new FdeflateModel();
            case SEVEN_ZIP_FAST -> new SevenZipFastModel();
            case OPTIMAL -> new OptimalModel();
            case WINDOWS_IMAGING -> new ImagingModel();
            case DOT_NET -> new DotNetModel();
            default -> throw CorruptException.unknown("encoder model " + id);
        };
    }

    /** Tells whether a model can predict a dialect. Only those that ask the channel for its bounds know both. */
    public static boolean knows(int id, Dialect dialect) {
        return dialect == Dialect.DEFLATE || id == GENERAL || id == OPTIMAL || id == SEVEN_ZIP_FAST;
    }

    /** Names the encoder that a model stands for with the given parameters, which may be any at all. */
    public static String describe(int id, int parameters) {
        return switch (id) {
            case ZLIB -> ZlibSettings.describe(parameters);
            case LIBDEFLATE -> "libdeflate " + parameters;
            case MINIZ -> "miniz " + parameters;
            case GO -> "Go " + parameters;
            case KLAUSPOST -> KlauspostSettings.of(parameters).describe();
            case FFLATE -> "fflate " + (parameters & 15);
            case FDEFLATE -> "fdeflate";
            case SEVEN_ZIP_FAST -> "7-Zip fast";
            case OPTIMAL -> "optimal parser";
            case WINDOWS_IMAGING -> "Windows PNG codec";
            case DOT_NET -> ".NET Framework";
            default -> "unknown";
        };
    }
}
