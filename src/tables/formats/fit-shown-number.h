/* What a spreadsheet shows for a number, with a decimal point and commas between thousands. */

#pragma once

#include "tables/formats/fit-format-code.h"

G_BEGIN_DECLS

/* As in a cell without a format, but never shortened to fit. */
char *fit_shown_number_format_plain (double number);
/* @size is not negative. */
char *fit_shown_number_format (const FitFormatSection *section, double size);

G_END_DECLS
