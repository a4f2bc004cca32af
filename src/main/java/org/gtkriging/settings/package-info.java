/** What a user can ask for: one table of settings, from which the command line, the processes and the API take theirs. */
@NullMarked
package org.gtkriging.settings;

import org.jspecify.annotations.NullMarked;
