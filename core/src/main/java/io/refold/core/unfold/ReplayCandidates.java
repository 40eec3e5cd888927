package io.refold.core.unfold;

import io.refold.core.deflate.Block;
import io.refold.core.deflate.Parse;
import io.refold.core.deflate.Token;
import io.refold.core.model.Models;
import io.refold.core.model.fdeflate.FdeflateTrees;
import io.refold.core.model.fflate.FflateModel;
import io.refold.core.model.fflate.FflateTrees;
import io.refold.core.model.go.GoModel;
import io.refold.core.model.go.GoTrees;
import io.refold.core.model.klauspost.KlauspostModel;
import io.refold.core.model.klauspost.KlauspostSettings;
import io.refold.core.model.klauspost.KlauspostTrees;
import io.refold.core.model.libdeflate.LibdeflateModel;
import io.refold.core.model.libdeflate.LibdeflateTrees;
import io.refold.core.model.miniz.MinizModel;
import io.refold.core.model.miniz.MinizTrees;
import io.refold.core.model.sevenzip.SevenZipFastModel;
import io.refold.core.model.sevenzip.SevenZipTrees;
import io.refold.core.model.zlib.ZlibTrees;
import java.util.LinkedHashSet;
import java.util.Set;

/** Offers the encoders outside the zlib family whose way of writing headers fits a segment. */
final class ReplayCandidates {
    private static final int[] LEVELS = {6, 9, 1, 5, 4, 7, 8, 2, 3};
    private static final int[] KLAUSPOST_LEVELS = {5, 1, 9, 6, 2, 3, 4, 7, 8};
    private static final int FFLATE_BUFFER_HASH_BITS = 18;

    private final Traits traits;
    private final Candidates candidates;
    private final Parse parse;
    private final Fingerprint fingerprint;
    /** The type of the empty block that ends the stream, or -1 if there is none or the end is yet to come. */
    private final int trailer;

    ReplayCandidates(Traits traits, Candidates candidates) {
        this.traits = traits;
        this.candidates = candidates;
        parse = traits.segment.parse();
        fingerprint = new Fingerprint(traits.blocks, parse.cut);
        Block last = traits.blocks.get(traits.blocks.size() - 1);
        trailer = parse.complete() && last.start == last.end ? last.type : -1;
    }

    /** Returns whether the zlib family should be tried before these. */
    boolean zlibPlausible() {
        // zlib closes with an empty stored block only at level 0.
        return trailer != Block.STORED && fingerprint.fits(new ZlibTrees());
    }

    void offer() {
        Block first = traits.blocks.get(0);
        if (first.type == Block.DYNAMIC && FdeflateTrees.wrote(first.header)) {
            for (int rowLength : RowLengths.of(traits.segment)) {
                candidates.add(Models.FDEFLATE, rowLength, 1);
            }
            candidates.add(Models.FDEFLATE, 0, 1);
            return;
        }
        if (traits.shortestMatch >= 4) {
            if (trailer == Block.STORED || !parse.complete()) {
                offerGo();
            }
            if (trailer == Block.FIXED || !parse.complete()) {
                offerKlauspost();
            }
        }
        if (traits.longestDistanceOfThree < MinizModel.REACH_OF_THREE && fingerprint.fits(new MinizTrees())) {
            for (int level : LEVELS) {
                add(Models.MINIZ, level, MinizModel.visits(level), level == 1);
            }
            candidates.add(Models.MINIZ, 10, MinizModel.visits(10));
        }
        if (!traits.flushed && fingerprint.fits(new LibdeflateTrees())) {
            for (int level : LEVELS) {
                candidates.add(Models.LIBDEFLATE, level, LibdeflateModel.visits(level));
            }
        }
        if (traits.mostTokens <= SevenZipFastModel.BLOCK_TOKENS && fingerprint.fits(new SevenZipTrees())) {
            candidates.add(Models.SEVEN_ZIP_FAST, 0, SevenZipFastModel.VISITS);
        }
        if (traits.mostTokens <= FflateModel.BLOCK_TOKENS + FflateModel.MARGIN && fingerprint.fits(new FflateTrees())) {
            offerFflate();
        }
    }

    private void offerGo() {
        if (fingerprint.fits(new GoTrees())) {
            for (int level : LEVELS) {
                if (level == 1 || traits.mostTokens <= GoModel.BLOCK_TOKENS) {
                    add(Models.GO, level, GoModel.visits(level), level <= 3);
                }
            }
        }
    }

    private void offerKlauspost() {
        Block block = fingerprint.block;
        int chunkTokens = block == null ? 0 : tokensOfFirstChunk(block);
        int batchTokens = block == null ? 0 : Math.min(block.tokenCount, KlauspostModel.BATCH_TOKENS);
        KlauspostTrees trees = new KlauspostTrees();
        boolean pieces = hasFlushAtPiece();
        for (int era : new int[] {
            KlauspostSettings.PADDED_HEADERS, KlauspostSettings.TRIMMED_HEADERS, KlauspostSettings.PLAIN_CODES
        }) {
            trees.setEra(era);
            boolean padded = era == KlauspostSettings.PADDED_HEADERS;
            boolean fast = fits(trees, chunkTokens, padded);
            boolean lazy = batchTokens == chunkTokens ? fast : fits(trees, batchTokens, padded);
            for (int level : KLAUSPOST_LEVELS) {
                if (level <= 6 ? fast : lazy) {
                    addKlauspost(level, era, pieces);
                    if (level == 4 && padded) {
                        addKlauspost(level, KlauspostSettings.MISPLACED_RIVAL, pieces);
                    }
                }
            }
        }
    }

    /** Returns whether the header is klauspost's for so many of its block's tokens. */
    private boolean fits(KlauspostTrees trees, int tokens, boolean padded) {
        Block block = fingerprint.block;
        if (block == null) {
            return true;
        }
        // Only the last block before a flush, or one without matches, escapes padding.
        boolean mayBeTrimmed = block.tokenCount == block.end - block.start || isNearFlush(block);
        trees.prepare(block, tokens, padded);
        if (fingerprint.fits(trees)) {
            return true;
        }
        trees.prepare(block, tokens, false);
        return padded && mayBeTrimmed && fingerprint.fits(trees);
    }

    private boolean isNearFlush(Block block) {
        return traits.flushed || traits.segment.end() - block.end <= 2 * Token.MAX_DISTANCE;
    }

    private void addKlauspost(int level, int era, boolean pieces) {
        KlauspostSettings likelier = new KlauspostSettings(level, era, pieces);
        candidates.addSettling(Models.KLAUSPOST, likelier.parameters(), likelier.visits());
        if (traits.flushed || (parse.streamOffset >>> KlauspostSettings.PIECE_BITS) != 0) {
            candidates.addSettling(
                    Models.KLAUSPOST, new KlauspostSettings(level, era, !pieces).parameters(), likelier.visits());
        }
    }

    private boolean hasFlushAtPiece() {
        long shift = parse.streamOffset - traits.segment.historyLength();
        for (Block block : traits.blocks) {
            if (block.start == block.end && block.start > 0 && block.start < traits.segment.end()) {
                return (block.start + shift) % (1 << KlauspostSettings.PIECE_BITS) == 0;
            }
        }
        return false;
    }

    private static int tokensOfFirstChunk(Block block) {
        int count = 0;
        for (int length = 0; count < block.tokenCount && length < Block.MAX_STORED; count++) {
            length += Token.span(block.tokens[block.firstToken + count]);
        }
        return count;
    }

    /** fflate sizes its hash by the text. Fed in parts, it takes the largest, but its buffer's size for the last. */
    private void offerFflate() {
        Set<Integer> hashBits = new LinkedHashSet<>();
        if (parse.complete()) {
            double logarithm = StrictMath.log((double) parse.streamOffset + traits.segment.plainLength());
            hashBits.add((int) Math.ceil(1.5 * Math.max(8, Math.min(13, logarithm))));
            hashBits.add(FFLATE_BUFFER_HASH_BITS);
        }
        hashBits.add(FflateModel.MOST_HASH_BITS);
        for (int bits : hashBits) {
            for (int level : LEVELS) {
                candidates.addSettling(Models.FFLATE, FflateModel.parameters(level, bits), FflateModel.visits(level));
            }
        }
    }

    private void add(int model, int parameters, int chain, boolean settles) {
        if (settles) {
            candidates.addSettling(model, parameters, chain);
        } else {
            candidates.add(model, parameters, chain);
        }
    }
}
