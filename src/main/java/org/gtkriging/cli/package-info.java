/** The command line: turns arguments into settings, runs one job, and prints what came of it. */
@NullMarked
package org.gtkriging.cli;

import org.jspecify.annotations.NullMarked;
