/* What a spreadsheet shows for a date or a time, which it keeps as a count of days. */

#pragma once

#include "tables/formats/fit-format-code.h"

G_BEGIN_DECLS

/* The 31st of December 9999. */
#define FIT_LAST_SHEET_DAY 2958465

/* @days is from 0 to that. Names are in the language of the section's locale, or else English. */
char *fit_shown_date_format (const FitFormatSection *section, double days,
                             gboolean counts_from_1904);
/* As "2026-03-31T12:30:00", with the date or the time only if the section shows any of it. */
char *fit_shown_date_format_iso (const FitFormatSection *section, double days,
                                 gboolean counts_from_1904);

G_END_DECLS
