/** One class for each command, whichever front end called it. */
@NullMarked
package org.gtkriging.internal.command;

import org.jspecify.annotations.NullMarked;
