/* Reals as ISO 10303-21 writes them, whatever the locale. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* The shortest text that reads back as the finite @number, always with a point: 95. or 1.5E-07. */
void fit_step_real_append (GString *out, double number);

G_END_DECLS
