import org.jspecify.annotations.NullMarked;

/** Lets Refold code JPEGs with native Lepton. It has no API: the library finds it as a service. */
@NullMarked
module io.refold.lepton {
    requires static org.jspecify;
    requires com.sun.jna;
    requires io.refold;

    provides io.refold.container.format.jpeg.lepton.LeptonLibrary with
            io.refold.lepton.NativeLepton;
}
