/** Swing components and pictures that know nothing of a run. */
package org.tussle.gui.widgets;
