package org.erplens.data;

import org.erplens.util.Api;

/**
 * One point of a learning curve.
 *
 * @param pass counts from 1
 * @param validation NaN when no trials validate
 */
@Api
public record PassLoss(int pass, double training, double validation) {}
