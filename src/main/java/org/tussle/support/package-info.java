/** Small helpers that know nothing of models: English words and numbers, and values that are made on first use. */
package org.tussle.support;
