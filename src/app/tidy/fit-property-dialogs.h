/* The words that the dialogs on an exporter's property share. */

#pragma once

#include "app/tidy/fit-tidy-dialog.h"
#include "model/edit/fit-exporter-property.h"

G_BEGIN_DECLS

char *fit_property_dialogs_introduce (const FitExporterProperty *property);
/* As the form shows it. @value may be NULL. */
char *fit_property_dialogs_format (const FitField *field, const FitValue *value);

G_END_DECLS
