package io.refold.core.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;

/** A valid DEFLATE stream that makes every choice at random. It shares no code with the product. */
public final class RandomStream {
    private static final int[] ORDER = {16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15};

    private record Symbol(int symbol, int extra, int extraBits, boolean distance) {}

    private final Random random;
    private final Bits bits = new Bits();
    private byte[] text = new byte[1 << 10];
    private int length;

    /** Writes a stream of a few blocks, each of up to {@code mostTokens} tokens. */
    public RandomStream(long seed, int mostTokens) {
        random = new Random(seed * 0x9E37_79B9_7F4A_7C15L);
        for (int left = random.nextInt(8); left >= 0; left--) {
            int type = random.nextInt(3);
            int count = random.nextInt(4) == 0 ? 0 : 1 + random.nextInt(random.nextBoolean() ? mostTokens : 8);
            bits.put(left == 0 ? 1 : 0, 1).put(type, 2);
            if (type == 0) {
                writeStored(Math.min(count, 65535));
            } else {
                writeCoded(type == 1, count);
            }
        }
        bits.pad(random.nextBoolean() ? 0 : random.nextInt());
    }

    public byte[] compressed() {
        return bits.toByteArray();
    }

    public byte[] plain() {
        return Arrays.copyOf(text, length);
    }

    private void writeStored(int count) {
        bits.pad(random.nextBoolean() ? 0 : random.nextInt()).put(count, 16).put(~count, 16);
        for (int i = 0; i < count; i++) {
            bits.put(append(random.nextInt(256)), 8);
        }
    }

    private void writeCoded(boolean fixed, int count) {
        List<Symbol> symbols = new ArrayList<>();
        int alphabet = 1 << random.nextInt(9);
        int matchShare = random.nextInt(5);
        for (int i = 0; i < count; i++) {
            if (length > 0 && random.nextInt(6) < matchShare) {
                addMatch(symbols);
            } else {
                symbols.add(new Symbol(append(random.nextInt(alphabet)), 0, 0, false));
            }
        }
        symbols.add(new Symbol(256, 0, 0, false));
        int[] literals = new int[288];
        int[] distances = new int[32];
        if (fixed) {
            Arrays.setAll(literals, s -> s < 144 ? 8 : s < 256 ? 9 : s < 280 ? 7 : 8);
            Arrays.fill(distances, 5);
        } else {
            literals = randomCode(symbols, false, 286, 15, true);
            distances = randomCode(symbols, true, 30, 15, true);
            writeHeader(literals, distances);
        }
        write(symbols, literals, distances);
    }

    private void addMatch(List<Symbol> symbols) {
        int matchLength = random.nextInt(12) == 0 ? 258 : 3 + random.nextInt(random.nextInt(8) == 0 ? 255 : 6);
        int window = Math.min(length, 32768);
        int distance = random.nextInt(8) == 0 ? window : 1 + random.nextInt(Math.min(window, 1 << random.nextInt(16)));
        boolean shortSpelling = matchLength == 258 && random.nextBoolean();
        symbols.add(shortSpelling ? new Symbol(285, 0, 0, false) : bracket(matchLength - 3, 4, 257, false));
        symbols.add(bracket(distance - 1, 2, 0, true));
        for (int i = 0; i < matchLength; i++) {
            append(text[length - distance]);
        }
    }

    /** Finds the symbol of a value, where each width of extra bits has {@code group} symbols and none has twice that. */
    private static Symbol bracket(int value, int group, int first, boolean distance) {
        int rest = value;
        for (int index = 0; ; index++) {
            int extraBits = Math.max(0, index / group - 1);
            if (rest < 1 << extraBits) {
                return new Symbol(first + index, rest, extraBits, distance);
            }
            rest -= 1 << extraBits;
        }
    }

    private void writeHeader(int[] literals, int[] distances) {
        int literalCount = spelledCount(literals, 257);
        int distanceCount = spelledCount(distances, 1);
        int[] all = Arrays.copyOf(literals, literalCount + distanceCount);
        System.arraycopy(distances, 0, all, literalCount, distanceCount);
        List<Symbol> words = new ArrayList<>();
        int place = 0;
        while (place < all.length) {
            int run = 1;
            while (place + run < all.length && all[place + run] == all[place]) {
                run++;
            }
            int letter = 16 + random.nextInt(4);
            int shortest = letter == 18 ? 11 : 3;
            int extraBits = letter == 18 ? 7 : letter - 14;
            boolean legal = letter == 16 ? place > 0 && all[place - 1] == all[place] : all[place] == 0;
            if (letter < 19 && legal && run >= shortest) {
                int most = Math.min(run - shortest, (1 << extraBits) - 1);
                int extra = random.nextBoolean() ? most : random.nextInt(most + 1);
                words.add(new Symbol(letter, extra, extraBits, false));
                place += shortest + extra;
            } else {
                words.add(new Symbol(all[place++], 0, 0, false));
            }
        }
        int[] letters = randomCode(words, false, 19, 7, false);
        int[] ordered = Arrays.stream(ORDER).map(letter -> letters[letter]).toArray();
        int letterCount = spelledCount(ordered, 4);
        bits.put(literalCount - 257, 5).put(distanceCount - 1, 5).put(letterCount - 4, 4);
        for (int i = 0; i < letterCount; i++) {
            bits.put(ordered[i], 3);
        }
        write(words, letters, letters);
    }

    private int spelledCount(int[] lengths, int fewest) {
        int count = lengths.length;
        while (count > fewest && lengths[count - 1] == 0) {
            count--;
        }
        return random.nextBoolean() ? count : count + random.nextInt(lengths.length - count + 1);
    }

    /** Returns a code for the symbols used and some others: complete, or if allowed empty or a single bit. */
    private int[] randomCode(List<Symbol> symbols, boolean distance, int size, int maxBits, boolean mayBeIncomplete) {
        TreeSet<Integer> used = new TreeSet<>();
        symbols.stream().filter(s -> s.distance == distance).forEach(s -> used.add(s.symbol));
        while (random.nextBoolean() || (used.size() < 2 && !mayBeIncomplete)) {
            used.add(random.nextInt(size));
        }
        List<Integer> depths = new ArrayList<>(List.of(1, 1));
        while (depths.size() < used.size()) {
            int leaf = random.nextInt(3) == 0 ? depths.size() - 1 : random.nextInt(depths.size());
            if (depths.get(leaf) < maxBits) {
                depths.set(leaf, depths.get(leaf) + 1);
                depths.add(depths.get(leaf));
            }
        }
        Collections.shuffle(depths, random);
        int[] lengths = new int[size];
        int next = 0;
        for (int symbol : used) {
            lengths[symbol] = depths.get(next++);
        }
        return lengths;
    }

    private void write(List<Symbol> symbols, int[] literals, int[] distances) {
        int[] literalCodes = codes(literals);
        int[] distanceCodes = codes(distances);
        for (Symbol s : symbols) {
            bits.putCode(
                    (s.distance ? distanceCodes : literalCodes)[s.symbol],
                    (s.distance ? distances : literals)[s.symbol]);
            bits.put(s.extra, s.extraBits);
        }
    }

    private static int[] codes(int[] lengths) {
        int[] codes = new int[lengths.length];
        int next = 0;
        for (int width = 1; width <= 15; width++) {
            next <<= 1;
            for (int symbol = 0; symbol < lengths.length; symbol++) {
                if (lengths[symbol] == width) {
                    codes[symbol] = next++;
                }
            }
        }
        return codes;
    }

    private int append(int value) {
        if (length == text.length) {
            text = Arrays.copyOf(text, 2 * length);
        }
        text[length++] = (byte) value;
        return value;
    }
}
