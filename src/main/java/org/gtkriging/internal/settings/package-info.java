/** The one table of settings, from which every front end takes its options. */
@NullMarked
package org.gtkriging.internal.settings;

import org.jspecify.annotations.NullMarked;
