package io.refold.container.format.jpeg;

import io.refold.container.bytes.Refusal;
import io.refold.container.format.jpeg.lepton.LeptonLibrary;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** Finds the optional Lepton module, when it is first needed. */
public final class InstalledLepton {
    private static final String ADVICE =
            "; build it with `mvn -Plepton package` (needs cargo), and have " + "refold-lepton.jar on the class path";

    private static @Nullable LeptonLibrary library;

    private InstalledLepton() {}

    /** Returns the library, or throws a {@link Refusal} that says how to get it. */
    public static synchronized LeptonLibrary require() {
        if (library == null) {
            try {
                library = ServiceLoader.load(LeptonLibrary.class, LeptonLibrary.class.getClassLoader())
                        .findFirst()
                        .orElseThrow(() -> missing("is not installed"));
            } catch (ServiceConfigurationError | LinkageError e) {
                Refusal refusal = missing("does not load on this platform");
                refusal.initCause(e);
                throw refusal;
            }
        }
        return library;
    }

    private static Refusal missing(String problem) {
        return new Refusal(Refusal.Kind.MISSING_CODEC, "the Lepton JPEG codec " + problem + ADVICE);
    }
}
