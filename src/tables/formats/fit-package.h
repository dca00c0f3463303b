/* The parts of a zipped workbook. Those of XLSX are found through its relationships and not by
 * their names (ECMA-376, part 2). */

#pragma once

#include "base/fit-xml.h"
#include "base/fit-zip.h"

G_BEGIN_DECLS

typedef struct FitPackage FitPackage;

typedef struct
{
  char *id;
  char *type;                 /* the last word of it, such as "worksheet" */
  const FitZipMember *target; /* NULL if the package lacks it */
  char *address;              /* of a hyperlink, as it is written; otherwise NULL */
} FitRelationship;

FitPackage *fit_package_new (GBytes *archive, GCancellable *cancellable, GError **error);
void fit_package_free (FitPackage *self);
/* @path is in lower case, and starts with a slash. NULL if there is none. */
const FitZipMember *fit_package_find_part (const FitPackage *self, const char *path);
/* Of FitRelationship: those of @part, or for NULL of the package. */
GPtrArray *fit_package_list_relationships (const FitPackage *self, const FitZipMember *part,
                                           GError **error);
/* The first of @relationships that has this type, or NULL. */
const FitRelationship *fit_relationships_find (const GPtrArray *relationships, const char *type);

/* For these two, a NULL @part is one that is missing. */
xmlDoc *fit_package_load (const FitPackage *self, const FitZipMember *part, GError **error);
gboolean fit_package_visit (const FitPackage *self, const FitZipMember *part,
                            const FitXmlVisitor *visitors, gpointer data, GError **error);
gboolean fit_package_fail_damaged (GError **error);
gboolean fit_package_fail_no_workbook (GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitPackage, fit_package_free)

G_END_DECLS
