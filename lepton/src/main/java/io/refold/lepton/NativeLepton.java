package io.refold.lepton;

import com.sun.jna.Function;
import com.sun.jna.Library;
import com.sun.jna.NativeLibrary;
import io.refold.container.format.jpeg.lepton.LeptonLibrary;
import java.util.Arrays;
import java.util.Map;

/** Calls the C ABI in {@code lib.rs}. Every buffer is a Java array, so there is no native memory to free. */
public final class NativeLepton implements LeptonLibrary {
    private final Function encode;
    private final Function decode;

    /** Loads the native library, or throws {@link UnsatisfiedLinkError}. */
    public NativeLepton() {
        NativeLibrary library = NativeLibrary.getInstance(
                "refold_lepton", Map.of(Library.OPTION_CLASSLOADER, NativeLepton.class.getClassLoader()));
        encode = library.getFunction("refold_lepton_encode");
        decode = library.getFunction("refold_lepton_decode");
    }

    @Override
    public byte[] encode(byte[] jpeg) {
        if (jpeg.length == 0) {
            return jpeg;
        }
        byte[] output = new byte[jpeg.length];
        return filled(output, encode.invokeInt(new Object[] {jpeg, jpeg.length, output, output.length}));
    }

    @Override
    public byte[] decode(byte[] lepton, int maxLength, int maxWidth, int maxHeight) {
        if (lepton.length == 0 || maxLength == 0) {
            return new byte[0];
        }
        byte[] output = new byte[maxLength];
        Object[] arguments = {lepton, lepton.length, output, maxLength, maxWidth, maxHeight};
        return filled(output, decode.invokeInt(arguments));
    }

    /** A negative result is an error code. */
    private static byte[] filled(byte[] output, int result) {
        return Arrays.copyOf(output, Math.max(result, 0));
    }
}
