package io.refold.container.format.executable;

import io.refold.Samples;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Random;

/** Executables with just the headers that say where the code is: constants first, then code that only calls. */
public final class Executables {
    private static final int CONSTANTS_AT = 1024;
    private static final int CODE_AT = 8192;

    /** The kinds of file. */
    public enum Kind {
        ELF_SECTIONS,
        ELF_SEGMENTS,
        PE,
        MACH_O
    }

    private Executables() {}

    public static byte[] of(Kind kind, BranchFilter processor, int codeLength, byte[] constants) {
        ByteBuffer file = ByteBuffer.allocate(CODE_AT + codeLength + 256).order(ByteOrder.LITTLE_ENDIAN);
        file.put(CONSTANTS_AT, constants);
        writeCode(file, processor, codeLength);
        switch (kind) {
            case PE -> writePe(file, processor, codeLength);
            case MACH_O -> writeMachO(file, processor, codeLength);
            default -> writeElf(file, processor, codeLength, kind == Kind.ELF_SECTIONS);
        }
        return file.array();
    }

    /** A file whose code is random bytes. */
    static byte[] noisy(BranchFilter processor, long seed) {
        byte[] file = of(Kind.PE, processor, 50_000, new byte[0]);
        byte[] common = {(byte) 0xE8, (byte) 0x8B, 0x05, 0, -1, (byte) 0x90, (byte) 0x97};
        byte[] noise = Samples.noise(seed, 50_000);
        for (int i = 0; i < noise.length; i++) {
            file[CODE_AT + i] = noise[i] < 0 ? common[-noise[i] % common.length] : noise[i];
        }
        return file;
    }

    private static void writeCode(ByteBuffer file, BranchFilter processor, int length) {
        Random random = new Random(1);
        file.position(CODE_AT);
        while (file.position() < CODE_AT + length - 16) {
            int target = 4096 * random.nextInt(8);
            if (processor == BranchFilter.ARM64) {
                int pages = (target >> 12) - (file.position() >> 12);
                file.putInt(0x9000_0000 | (pages & 3) << 29 | (pages >> 2 & 0x7_FFFF) << 5);
                file.putInt(0x9400_0000 | target - file.position() >> 2 & 0x03FF_FFFF);
            } else {
                file.put((byte) 0xE8).putInt(target - file.position() - 4);
                if (processor == BranchFilter.X86_64) {
                    file.put(new byte[] {0x48, (byte) 0x8D, 0x3D}).putInt(target - file.position() - 4);
                }
            }
        }
    }

    private static void writeElf(ByteBuffer file, BranchFilter processor, int length, boolean sections) {
        boolean wide = processor != BranchFilter.X86;
        file.putInt(0, 0x464C457F).put(4, (byte) (wide ? 2 : 1)).put(5, (byte) 1);
        file.putInt(18, pick(processor, 3, 62, 183));
        int at = sections ? CODE_AT + length : 64;
        if (sections) {
            file.putInt(wide ? 40 : 32, at)
                    .putInt(wide ? 60 : 48, 1)
                    .putInt(at + 4, 1)
                    .putInt(at + 8, 6);
            file.putInt(at + (wide ? 16 : 12), CODE_AT).putInt(at + (wide ? 24 : 16), CODE_AT);
            file.putInt(at + (wide ? 32 : 20), length);
        } else {
            file.putInt(wide ? 32 : 28, at)
                    .putInt(wide ? 56 : 44, 1)
                    .putInt(at, 1)
                    .putInt(at + (wide ? 4 : 24), 5);
            file.putInt(at + (wide ? 8 : 4), CODE_AT).putInt(at + (wide ? 16 : 8), CODE_AT);
            file.putInt(at + (wide ? 32 : 16), length);
        }
    }

    private static void writePe(ByteBuffer file, BranchFilter processor, int length) {
        file.putInt(0, 0x5A4D).putInt(60, 128).putInt(128, 0x4550).putInt(132, pick(processor, 0x14C, 0x8664, 0xAA64));
        file.putInt(134, 1).putInt(148, 240);
        file.putInt(392 + 12, CODE_AT)
                .putInt(392 + 16, length)
                .putInt(392 + 20, CODE_AT)
                .putInt(392 + 36, 0x6000_0020);
    }

    private static void writeMachO(ByteBuffer file, BranchFilter processor, int length) {
        boolean wide = processor != BranchFilter.X86;
        file.putInt(0, wide ? 0xFEEDFACF : 0xFEEDFACE).putInt(4, pick(processor, 7, 0x0100_0007, 0x0100_000C));
        int command = wide ? 32 : 28;
        int section = command + (wide ? 72 : 56);
        file.putInt(16, 1).putInt(command, wide ? 0x19 : 1).putInt(section - 8, 1);
        file.putInt(section + 32, CODE_AT).putInt(section + (wide ? 40 : 36), length);
        file.putInt(section + (wide ? 48 : 40), CODE_AT).putInt(section + (wide ? 64 : 56), 0x8000_0400);
    }

    private static int pick(BranchFilter processor, int x86, int amd64, int arm64) {
        return processor == BranchFilter.X86 ? x86 : processor == BranchFilter.X86_64 ? amd64 : arm64;
    }
}
