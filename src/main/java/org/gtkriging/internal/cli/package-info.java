/** The command line: arguments in, printed results out. */
@NullMarked
package org.gtkriging.internal.cli;

import org.jspecify.annotations.NullMarked;
