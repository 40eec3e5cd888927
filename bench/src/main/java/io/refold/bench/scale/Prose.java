package io.refold.bench.scale;

import java.nio.charset.StandardCharsets;
import java.util.SplittableRandom;

/** Endless seeded text that DEFLATE shrinks about as it does prose: made-up words, some common, in stock phrases. */
final class Prose {
    private static final String LETTERS = "eeeeetttaaaooiinnsshhrrddllcumwfgypbvk";

    private final SplittableRandom random = new SplittableRandom(1);
    private final String[] words = new String[20_000];
    private final String[] phrases = new String[50_000];

    Prose() {
        for (int i = 0; i < words.length; i++) {
            StringBuilder word = new StringBuilder();
            for (int left = 2 + random.nextInt(i < 100 ? 3 : 8); left > 0; left--) {
                word.append(LETTERS.charAt(random.nextInt(LETTERS.length())));
            }
            words[i] = word.append(' ').toString();
        }
        for (int i = 0; i < phrases.length; i++) {
            StringBuilder phrase = new StringBuilder();
            for (int left = 1 + random.nextInt(4); left > 0; left--) {
                phrase.append(pick(words));
            }
            phrases[i] = phrase.append(random.nextInt(5) == 0 ? "\n" : "").toString();
        }
    }

    String text(int length) {
        StringBuilder text = new StringBuilder(length + 64);
        while (text.length() < length) {
            text.append(pick(phrases));
        }
        return text.substring(0, length);
    }

    byte[] bytes(int length) {
        return text(length).getBytes(StandardCharsets.US_ASCII);
    }

    /** By Zipf's law. */
    private String pick(String[] choices) {
        return choices[(int) Math.pow(choices.length, random.nextDouble()) - 1];
    }
}
