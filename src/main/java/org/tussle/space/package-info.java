/** Where individuals live: places, and which of them are neighbours. */
package org.tussle.space;
