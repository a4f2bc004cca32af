package org.gtkriging.data;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What the user has to be told about a run, in order and each sentence once. Thread-safe. */
public final class Warnings {
    private final Set<String> sentences = new LinkedHashSet<>();

    public synchronized void add(String sentence) {
        sentences.add(sentence);
    }

    public synchronized List<String> list() {
        return List.copyOf(sentences);
    }
}
