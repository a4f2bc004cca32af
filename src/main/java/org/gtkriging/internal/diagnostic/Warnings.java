package org.gtkriging.internal.diagnostic;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What the user has to be told about a run, in order and each message once. Thread-safe. */
public final class Warnings {
    private final Set<Message> messages = new LinkedHashSet<>();
    private final Set<Message> notes = new LinkedHashSet<>();

    /** Adds the message of this key in the catalogue, with these values for its placeholders. */
    public void add(String key, Object... values) {
        add(Message.of(key, values));
    }

    public synchronized void add(Message message) {
        messages.add(message);
    }

    public synchronized List<Message> list() {
        return List.copyOf(messages);
    }

    /** The sentences, as one front end says them. */
    public List<String> texts(Vocabulary vocabulary) {
        return list().stream().map(message -> message.text(vocabulary)).toList();
    }

    /** Records how an input was read where it left no doubt. That is no warning, but belongs in the summary. */
    public synchronized void note(Message phrase) {
        notes.add(phrase);
    }

    public synchronized List<Message> notes() {
        return List.copyOf(notes);
    }
}
