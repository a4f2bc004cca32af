/**
 * Holds the product to what its releases offered. Each release has a folder in {@code src/test/resources/releases},
 * which {@link org.gtkriging.compatibility.ReleaseRecorder} wrote from that release's build, and which is never edited.
 * The classes here use only what users can use, so they run against any release.
 */
package org.gtkriging.compatibility;
