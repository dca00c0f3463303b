/* buildingSMART's property set definitions (PSD) in XML: the dialects of IFC2X3, IFC4 and IFC4X3.
 * Fitout's remembered copies are PSD too, marked with a version. Private to definitions/. */

#pragma once

#include "model/definitions/fit-batch.h"

G_BEGIN_DECLS

#define FIT_PSD_COPY_VERSION "1"
#define FIT_PSD_VERSION_ATTRIBUTE "fitout-version"
#define FIT_PSD_BY_HAND_ATTRIBUTE "fitout-by-hand"

/* The element for a kind of property, such as "TypePropertyListValue". */
const char *fit_psd_get_kind_element (FitValueKind kind);

gboolean fit_psd_read (FitBatch *batch, GBytes *bytes, GError **error);
GString *fit_psd_write (const FitSetDefinition *set);

G_END_DECLS
