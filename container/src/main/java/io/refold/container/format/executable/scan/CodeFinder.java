package io.refold.container.format.executable.scan;

import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import io.refold.container.format.executable.BranchFilter;
import org.jspecify.annotations.Nullable;

/** Finds the code in little-endian ELF, PE and Mach-O files. Fields beyond the bytes at hand read as zero. */
final class CodeFinder {
    static final int ELF = 0x464C457F;
    static final int MACH_O_64 = 0xFEEDFACF;
    static final int MACH_O_32 = 0xFEEDFACE;
    static final int DOS = 0x5A4D;

    /** No real file has more segments, sections or load commands before its code, and it keeps false ones cheap. */
    private static final int MAX_ENTRIES = 96;

    private final Slice file;

    CodeFinder(Slice file) {
        this.file = file;
    }

    /** Returns the filter for the file's processor, or null if this is no executable or we have none. */
    @Nullable
    BranchFilter filter() {
        int magic = int32(0);
        if (magic == ELF) {
            return int16(4) >> 8 == 1 ? filter(int16(18), 3, 62, 183) : null;
        } else if (magic == MACH_O_64 || magic == MACH_O_32) {
            return filter(int32(4), 7, 0x0100_0007, 0x0100_000C);
        }
        return int16(0) == DOS && int32(int32(60)) == 0x4550
                ? filter(int16(int32(60) + 4L), 0x14C, 0x8664, 0xAA64)
                : null;
    }

    /** Returns how many bytes hold all the headers. ELF keeps its sections' at the end. */
    long extent() {
        long sectionsEnd = int32(0) == ELF ? elfWord(32, 40, 0) + MAX_ENTRIES * 64 : 0;
        return Math.max(sectionsEnd, 16 << 10);
    }

    @Nullable
    Code code(BranchFilter filter) {
        if (int32(0) == ELF) {
            Code sections = elfSections(filter);
            return sections == null ? elfSegments(filter) : sections;
        }
        return int16(0) == DOS ? peSections(filter) : machSections(filter);
    }

    private @Nullable Code elfSections(BranchFilter filter) {
        Code code = null;
        long at = elfWord(32, 40, 0);
        for (int i = Math.min(int16(isElf64() ? 60 : 48), MAX_ENTRIES); i > 0; i--, at += isElf64() ? 64 : 40) {
            boolean hasBytes = int32(at + 4) == 1;
            boolean executable = (int32(at + 8) & 4) != 0;
            if (hasBytes && executable) {
                code = new Code(filter, elfWord(16, 24, at), elfWord(20, 32, at), (int) elfWord(12, 16, at)).with(code);
            }
        }
        return code;
    }

    /** A segment may hold constants as well as code, so it is the second choice. */
    private @Nullable Code elfSegments(BranchFilter filter) {
        Code code = null;
        long at = elfWord(28, 32, 0);
        for (int i = Math.min(int16(isElf64() ? 56 : 44), MAX_ENTRIES); i > 0; i--, at += isElf64() ? 56 : 32) {
            boolean loaded = int32(at) == 1;
            boolean executable = (int32(at + (isElf64() ? 4 : 24)) & 1) != 0;
            if (loaded && executable) {
                code = new Code(filter, elfWord(4, 8, at), elfWord(16, 32, at), (int) elfWord(8, 16, at)).with(code);
            }
        }
        return code;
    }

    private @Nullable Code peSections(BranchFilter filter) {
        Code code = null;
        long header = int32(60);
        long at = header + 24 + int16(header + 20);
        for (int i = Math.min(int16(header + 6), MAX_ENTRIES); i > 0; i--, at += 40) {
            boolean holdsCode = (int32(at + 36) & 0x20) != 0;
            if (holdsCode) {
                code = new Code(filter, int32(at + 20), int32(at + 16), int32(at + 12)).with(code);
            }
        }
        // A .NET assembly's section of code holds byte code and tables.
        long runtimeHeader = header + 24 + (int16(header + 24) == 0x20B ? 224 : 208);
        return int32(runtimeHeader) == 0 ? code : null;
    }

    private @Nullable Code machSections(BranchFilter filter) {
        boolean wide = int32(0) == MACH_O_64;
        long word = wide ? 8 : 4;
        Code code = null;
        long command = wide ? 32 : 28;
        int entries = 0;
        for (int i = int32(16); i > 0 && entries++ < MAX_ENTRIES; i--, command += int32(command + 4)) {
            boolean segment = int32(command) == (wide ? 0x19 : 1);
            int sections = segment ? int32(command + 32 + 4 * word) : 0;
            for (long at = command + 40 + 4 * word; sections-- > 0 && entries++ < MAX_ENTRIES; at += wide ? 80 : 68) {
                boolean pureInstructions = int32(at + 48 + 2 * word) < 0;
                if (pureInstructions) {
                    code = new Code(filter, int32(at + 32 + 2 * word), int32(at + 32 + word), int32(at + 32))
                            .with(code);
                }
            }
        }
        return code;
    }

    private static @Nullable BranchFilter filter(int machine, int x86, int amd64, int arm64) {
        return machine == x86
                ? BranchFilter.X86
                : machine == amd64 ? BranchFilter.X86_64 : machine == arm64 ? BranchFilter.ARM64 : null;
    }

    private boolean isElf64() {
        return (int16(4) & 0xFF) == 2;
    }

    /** Reads the low half of a field whose place depends on the word size. */
    private long elfWord(int at32, int at64, long base) {
        return Integer.toUnsignedLong(int32(base + (isElf64() ? at64 : at32)));
    }

    private int int16(long at) {
        return int32(at) & 0xFFFF;
    }

    private int int32(long at) {
        return at < 0 || at > file.length() - 4 ? 0 : Bytes.intLe(file.array(), file.offset() + (int) at);
    }
}
