package org.gtkriging.internal.settings;

import java.util.Set;

/**
 * Which commands take a setting, and what it would mean for the others to leave it out. The command line and the
 * processes refuse it in all others; the Java API, where one object serves every command, only where it has to.
 *
 * @param doubtful commands whose result is sound without it, but easily mistaken for one with it: they warn
 * @param wrong commands whose result without it would answer another question: they refuse
 */
record Scope(Set<Command> takers, Set<Command> doubtful, Set<Command> wrong) {
    static Scope of(Command... takers) {
        return new Scope(Set.of(takers), Set.of(), Set.of());
    }

    Scope doubtfulIn(Command... commands) {
        return new Scope(takers, Set.of(commands), wrong);
    }

    Scope wrongIn(Command... commands) {
        return new Scope(takers, doubtful, Set.of(commands));
    }
}
