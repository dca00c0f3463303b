/* Where each version of BCF keeps the parts of a topic, and how it writes GUIDs and times. */

#pragma once

#include "review/bcf/fit-bcf-version.h"
#include "review/bcf/fit-tree.h"

G_BEGIN_DECLS

/* What a topic can have many of. */
typedef enum
{
  FIT_MARKUP_FILES,
  FIT_MARKUP_LINKS,
  FIT_MARKUP_LABELS,
  FIT_MARKUP_DOCUMENTS,
  FIT_MARKUP_RELATED,
  FIT_MARKUP_COMMENTS,
  FIT_MARKUP_VIEWPOINTS,
  FIT_N_MARKUP_LISTS,
} FitMarkupList;

xmlNode *fit_markup_get_topic (xmlDoc *markup);
/* Of xmlNode, wherever either version has them. */
GPtrArray *fit_markup_list (xmlDoc *markup, FitMarkupList list);
/* Where @version has such items, made if need be, and in @name what it calls them. */
xmlNode *fit_markup_ensure_list (xmlDoc *markup, FitMarkupList list, FitBcfVersion version,
                                 const char **name);
/* Moves the items of every list to where @version has them. */
void fit_markup_rearrange (xmlDoc *markup, FitBcfVersion version);
void fit_markup_order (xmlDoc *markup);
/* Whether some version of BCF has such an element in a markup or its topic. */
gboolean fit_markup_knows (const xmlNode *element);
/* Makes the references under @parent follow the files that @renamed gives other names. */
void fit_markup_repoint (xmlNode *parent, GHashTable *renamed);

/* The Guid attribute in lower case, or NULL if it is not a GUID. */
char *fit_markup_dup_guid (xmlNode *element);
/* Always the same for the same two texts. */
char *fit_markup_derive_guid (const char *purpose, const char *name);
/* In microseconds, or 0. A time without a zone is in UTC. */
gint64 fit_markup_parse_time (const char *text);
char *fit_markup_format_time (gint64 time);
gint64 fit_markup_get_time (xmlNode *parent, const char *name);
void fit_markup_set_time (xmlNode *parent, const char *name, gint64 time);
/* The same for a comment that another tool has written again under a new GUID. */
char *fit_markup_identify_comment (xmlNode *comment);

G_END_DECLS
