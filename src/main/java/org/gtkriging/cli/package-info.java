/** The main class of the command line. */
@NullMarked
package org.gtkriging.cli;

import org.jspecify.annotations.NullMarked;
