package io.refold.core.unfold;

import io.refold.core.deflate.Block;
import io.refold.core.deflate.Token;
import io.refold.core.model.Models;
import io.refold.core.model.zlib.Variant;
import io.refold.core.model.zlib.ZlibSettings;
import java.util.ArrayList;
import java.util.List;

/** Offers the settings of the zlib family that could have written a segment. */
final class ZlibCandidates {
    private static final int[] LEVELS = {6, 9, 1, 5, 4, 7, 8, 2, 3};
    private static final int[] OFFICE_LEVELS = {1, 2, 4, 5};
    private static final int PIGZ_PIECE = 128 << 10;
    private static final int TOO_FAR = 4096;
    private static final int GZIP_PERIOD = 4096;
    /** With this many matches, a kind of match that is absent was hardly ever allowed. */
    private static final int MANY = 200;

    private final Traits traits;
    private final Candidates candidates;
    /** The memLevel that the longest block shows by being full, or else 0. */
    private final int evidentMemLevel;

    private final int memLevel;
    private final int flush;
    private final int strategy;
    private final List<Integer> windows = new ArrayList<>();

    private ZlibCandidates(Traits traits, Candidates candidates) {
        this.traits = traits;
        this.candidates = candidates;
        int width = Integer.bitCount(traits.mostTokens);
        boolean full = traits.mostTokens + 1 == (1 << width) && width >= 7 && width <= 15 && traits.blocks.size() > 1;
        evidentMemLevel = full ? width - 6 : 0;
        memLevel = full ? evidentMemLevel : traits.mostTokens < (1 << 14) ? 8 : 9;
        flush = flushKind();
        strategy = !traits.anyDynamic && traits.mostTokens > 2000 ? ZlibSettings.FIXED : ZlibSettings.DEFAULT_STRATEGY;
        int tightest = 9;
        while ((1 << tightest) - ZlibSettings.LOOKAHEAD < traits.longestDistance) {
            tightest++;
        }
        int reach = (1 << tightest) - ZlibSettings.LOOKAHEAD;
        windows.add(15);
        if (tightest < 15 && reach < traits.segment.end()) {
            boolean pressed = traits.longestDistance > reach - reach / 16 && traits.segment.end() > 2 * reach;
            windows.add(pressed ? 0 : 1, tightest);
        }
    }

    static void offer(Traits traits, Candidates candidates) {
        if (traits.longestDistance <= Token.MAX_DISTANCE - ZlibSettings.LOOKAHEAD) {
            new ZlibCandidates(traits, candidates).offerAll();
        }
    }

    private void offerAll() {
        boolean large = traits.segment.plainLength() > 1000;
        if (looksLikeOffice()) {
            for (int level : OFFICE_LEVELS) {
                add(level, Variant.OFFICE, ZlibSettings.DEFAULT_STRATEGY, 15, Variant.OFFICE.usualMemLevel());
            }
        }
        if (large) {
            offerRuns();
        }
        if (endless()) {
            offerQuick();
        }
        // A hash of four bytes finds a match of three only by a collision or at the very end.
        boolean fourBytes = traits.matchesOfThree <= 2 + traits.matches / 100;
        boolean threeBytes = traits.matchesOfThree > 2 || traits.matches < MANY;
        boolean filtered = traits.shortestMatch > 5;
        boolean gzipBlocks = hasGzipBlocks();
        if (filtered && traits.matches >= MANY / 10) {
            offerZlib(ZlibSettings.FILTERED);
        }
        if (threeBytes) {
            offerThreeByteHashes(gzipBlocks);
        }
        if (fourBytes) {
            offerFourByteHashes(strategy);
        }
        if (!threeBytes) {
            offerThreeByteHashes(gzipBlocks);
        }
        if (filtered && traits.matches < MANY / 10) {
            offerZlib(ZlibSettings.FILTERED);
        }
        if (filtered && large) {
            offerFourByteHashes(ZlibSettings.FILTERED);
        }
        if (!large) {
            offerRuns();
        }
        add(9, Variant.NG, strategy, 15, memLevel);
        offerLevels(Variant.CHROMIUM_CRC, 6, 9, strategy, 15, memLevel);
    }

    /** Office flushes before it finishes, which leaves an empty stored block and then an empty last one. */
    private boolean looksLikeOffice() {
        int officeMemLevel = Variant.OFFICE.usualMemLevel();
        if (!traits.segment.parse().complete()) {
            return evidentMemLevel == officeMemLevel;
        }
        int count = traits.blocks.size();
        return count > 2
                && traits.mostTokens < (1 << (officeMemLevel + 6))
                && traits.blocks.get(count - 2).type == Block.STORED
                && traits.blocks.get(count - 2).start == traits.segment.end();
    }

    /** Returns whether a block is longer than any but zlib-ng's level 1 writes. */
    private boolean endless() {
        return traits.mostTokens >= (1 << 15);
    }

    private void offerQuick() {
        if (!traits.anyDynamic) {
            Block last = traits.blocks.get(traits.blocks.size() - 1);
            boolean late = traits.blocks.size() > 1 && last.end - last.start < ZlibSettings.LOOKAHEAD;
            int finish = late ? ZlibSettings.LATE_FINISH : ZlibSettings.DEFAULT_STRATEGY;
            add(1, Variant.NG, finish, windows.get(0), 8);
            add(1, Variant.NG_CRC, finish, windows.get(0), 8);
        }
    }

    private void offerRuns() {
        if (traits.longestDistance == 0) {
            add(6, Variant.ZLIB, ZlibSettings.HUFFMAN_ONLY, 15, memLevel);
        } else if (traits.longestDistance == 1) {
            add(6, Variant.ZLIB, ZlibSettings.RLE, 15, memLevel);
        }
    }

    private void offerThreeByteHashes(boolean gzipBlocks) {
        if (traits.flushed && traits.blocks.size() > traits.segment.plainLength() / 8192) {
            offerLevels(Variant.GZIP_RSYNCABLE, 1, 9, ZlibSettings.DEFAULT_STRATEGY, 15, 8);
        }
        if (gzipBlocks) {
            offerLevels(Variant.GZIP, 1, 9, ZlibSettings.DEFAULT_STRATEGY, 15, 8);
        }
        offerZlib(strategy);
        if (!gzipBlocks && traits.mostTokens >= GZIP_PERIOD) {
            offerLevels(Variant.GZIP, 1, 9, ZlibSettings.DEFAULT_STRATEGY, 15, 8);
        }
        if (!traits.anyDynamic && strategy != ZlibSettings.FIXED) {
            offerLevels(Variant.ZLIB, 6, 6, ZlibSettings.FIXED, 15, memLevel);
        }
    }

    private void offerZlib(int strategy) {
        int lowest = strategy == ZlibSettings.FILTERED ? 4 : 1;
        for (int windowBits : windows) {
            offerLevels(Variant.ZLIB, lowest, 9, strategy, windowBits, memLevel);
        }
        if (evidentMemLevel == 0 && memLevel == 8) {
            // The hash is a bit wider at 9, which is the one other value in common use.
            offerLevels(Variant.ZLIB, lowest, 9, strategy, windows.get(0), 9);
        }
    }

    private void offerFourByteHashes(int strategy) {
        int windowBits = windows.get(0);
        if (strategy == ZlibSettings.FILTERED) {
            offerLevels(Variant.CHROMIUM, 4, 9, strategy, windowBits, memLevel);
            offerLevels(Variant.CHROMIUM_CRC, 4, 9, strategy, windowBits, memLevel);
            offerLevels(Variant.NG, 7, 9, strategy, windowBits, memLevel);
            return;
        }
        if (!endless()) {
            offerQuick();
        }
        offerLevels(Variant.CHROMIUM, 1, 9, strategy, windowBits, memLevel);
        offerLevels(Variant.NG, 2, 8, strategy, windowBits, memLevel);
        offerLevels(Variant.NG_THOROUGH, 3, 6, strategy, windowBits, memLevel);
        offerLevels(Variant.CHROMIUM_CRC, 1, 5, strategy, windowBits, memLevel);
        offerLevels(Variant.NG_CRC, 2, 8, strategy, windowBits, memLevel);
    }

    private void offerLevels(Variant variant, int lowest, int highest, int strategy, int windowBits, int memLevel) {
        boolean onlyGreedy = traits.longestDistanceOfThree > TOO_FAR && !variant.isNg();
        boolean onlyLazy = traits.longestDistanceOfThree <= TOO_FAR
                && traits.matchesOfThree > 5 * MANY
                && traits.longestDistance > 4 * TOO_FAR;
        for (int level : LEVELS) {
            if (level >= lowest && level <= highest && !(level > 3 ? onlyGreedy : onlyLazy)) {
                add(level, variant, strategy, windowBits, memLevel);
            }
        }
    }

    private void add(int level, Variant variant, int strategy, int windowBits, int memLevel) {
        ZlibSettings settings = new ZlibSettings(
                level, variant, strategy, windowBits, memLevel, variant.isGzip() ? ZlibSettings.SYNC : flush);
        if (settings.skipsPositions()) {
            candidates.addSettling(Models.ZLIB, settings.parameters(), settings.chain());
        } else {
            candidates.add(Models.ZLIB, settings.parameters(), settings.chain());
        }
    }

    private boolean hasGzipBlocks() {
        for (Block block :
                traits.blocks.subList(0, traits.blocks.size() - (traits.segment.parse().lastMarked ? 1 : 0))) {
            if (block.tokenCount > 0 && block.tokenCount % GZIP_PERIOD == 0) {
                return true;
            }
        }
        return traits.mostTokens >= (1 << 14);
    }

    private int flushKind() {
        Segment segment = traits.segment;
        long offset = segment.parse().streamOffset - segment.historyLength();
        boolean any = false;
        boolean pieces = true;
        boolean crossed = false;
        int origin = 0;
        for (Block block : traits.blocks) {
            boolean atPiece = (offset + block.start) % PIGZ_PIECE == 0;
            if (block.start > 0 && block.start < segment.end() && (atPiece || block.start == block.end)) {
                any = true;
                pieces &= atPiece;
                origin = block.start;
            }
            crossed = crossed || (origin > 0 && reachesBefore(block, origin));
        }
        return !any
                ? ZlibSettings.SYNC
                : !crossed ? ZlibSettings.FULL : pieces ? ZlibSettings.PRIMED : ZlibSettings.SYNC;
    }

    private static boolean reachesBefore(Block block, int origin) {
        int position = block.start;
        for (int i = 0; i < block.tokenCount && position - origin < Token.MAX_DISTANCE; i++) {
            int token = block.tokens[block.firstToken + i];
            if (Token.isMatch(token) && position - Token.distance(token) < origin) {
                return true;
            }
            position += Token.span(token);
        }
        return false;
    }
}
