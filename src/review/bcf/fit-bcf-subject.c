#include "review/bcf/fit-bcf-subject.h"

#include "base/fit-text.h"
#include "ifc/fit-global-id.h"
#include "model/match/fit-trait-reader.h"
#include "review/bcf/fit-bcf-traits.h"
#include "review/bcf/fit-markup.h"

FitBcfSubject *
fit_bcf_subject_new_empty (void)
{
  FitBcfSubject *self = g_atomic_rc_box_new0 (FitBcfSubject);

  self->traits = fit_trait_table_new ();
  return self;
}

FitBcfSubject *
fit_bcf_subject_new (FitDocument *document, const FitTerminal *terminal)
{
  FitBcfSubject *self = fit_bcf_subject_new_empty ();
  g_autoptr (GStrvBuilder) selection = g_strv_builder_new ();
  const FitPlace *room = fit_terminal_get_room (terminal);
  const FitPlace *place = room != NULL ? room : terminal->storey;
  const char *path = fit_document_get_path (document);
  g_autofree char *title =
      place != NULL && *place->title != '\0'
          ? g_strdup_printf ("%s (%s)", fit_terminal_get_title (terminal), place->title)
          : g_strdup (fit_terminal_get_title (terminal));

  g_strv_builder_add (selection, terminal->global_id);
  for (guint i = 0; terminal->occurrences != NULL && i < terminal->occurrences->len; i++)
    g_strv_builder_add (selection, ((FitTerminal *) terminal->occurrences->pdata[i])->global_id);
  self->terminal = g_strdup (terminal->key);
  self->title = fit_text_printable (title);
  self->model = path != NULL ? g_filename_display_basename (path) : NULL;
  self->selection = g_strv_builder_end (selection);
  fit_trait_reader_add (self->traits, document, terminal);
  return self;
}

FitBcfSubject *
fit_bcf_subject_ref (FitBcfSubject *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear_subject (gpointer data)
{
  FitBcfSubject *self = data;

  g_free (self->terminal);
  g_free (self->title);
  g_free (self->model);
  g_strfreev (self->selection);
  fit_trait_table_unref (self->traits);
}

void
fit_bcf_subject_unref (FitBcfSubject *self)
{
  g_atomic_rc_box_release_full (self, clear_subject);
}

static void
put_viewpoint (const FitBcfSubject *self, const FitBcfTopicHead *head, FitBcf *bcf,
               FitBcfTopic *topic, const char *guid, const char *file_name)
{
  g_autoptr (xmlDoc) viewpoint = fit_tree_new ("VisualizationInfo");
  xmlNode *components = fit_tree_add (fit_tree_root (viewpoint), "Components", NULL);
  xmlNode *selection = fit_tree_add (components, "Selection", NULL);
  FitBcfCamera camera;

  for (char **id = self->selection; *id != NULL; id++)
    {
      xmlNode *component = fit_tree_add (selection, "Component", NULL);

      if (fit_global_id_is_valid (*id))
        fit_tree_set_attribute (component, "IfcGuid", *id);
      else
        fit_tree_add (component, "AuthoringToolId", *id);
    }
  fit_tree_set_attribute (fit_tree_add (components, "Visibility", NULL), "DefaultVisibility",
                          "true");
  fit_tree_set_attribute (fit_tree_root (viewpoint), "Guid", guid);
  if (fit_bcf_views_find_camera (head->views, self->terminal, &camera))
    fit_bcf_add_camera (viewpoint, &camera);
  fit_bcf_translate_viewpoint (bcf, viewpoint);
  fit_bcf_files_put_tree (topic->files, file_name, viewpoint);
}

static void
add_viewpoint (const FitBcfSubject *self, const FitBcfTopicHead *head, FitBcf *bcf,
               FitBcfTopic *topic, xmlDoc *markup)
{
  g_autofree char *guid = fit_markup_derive_guid ("viewpoint", topic->folder);
  GBytes *snapshot =
      head->has_snapshot ? fit_bcf_views_get_snapshot (head->views, self->terminal) : NULL;

  put_viewpoint (self, head, bcf, topic, guid, FIT_BCF_VIEWPOINT);
  if (snapshot != NULL)
    fit_bcf_files_put (topic->files, FIT_BCF_SNAPSHOT, snapshot);
  fit_bcf_list_viewpoint (topic, markup);
}

char *
fit_bcf_subject_derive_later_viewpoint (const FitBcfSubject *self)
{
  return fit_markup_derive_guid ("later viewpoint", self->terminal);
}

/* A viewpoint never changes, so other tools find the terminal's new GlobalId in a further one. */
static void
add_later_viewpoint (const FitBcfSubject *self, const FitBcfTopicHead *head, FitBcf *bcf,
                     FitBcfTopic *topic, xmlDoc *markup)
{
  g_autofree char *guid = fit_bcf_subject_derive_later_viewpoint (self);
  g_autofree char *file_name = g_strconcat (guid, ".bcfv", NULL);
  const char *name;
  xmlNode *item;

  if (g_tree_lookup (topic->files, file_name) != NULL)
    return;
  put_viewpoint (self, head, bcf, topic, guid, file_name);
  item = fit_markup_ensure_list (markup, FIT_MARKUP_VIEWPOINTS, bcf->version, &name);
  item = fit_tree_add (item, name, NULL);
  fit_tree_set_attribute (item, "Guid", guid);
  fit_tree_add (item, "Viewpoint", file_name);
}

static xmlDoc *
create_markup (const FitBcfSubject *self, const FitBcfTopicHead *head, FitBcf *bcf,
               FitBcfTopic *topic)
{
  xmlDoc *markup = fit_tree_new ("Markup");
  xmlNode *element = fit_tree_add (fit_tree_root (markup), "Topic", NULL);
  g_autofree char *description =
      fit_bcf_traits_append (fit_bcf_tag_format (head->description, NULL, "on", self->terminal,
                                                 "topic", head->purpose, NULL),
                             self->traits, self->terminal);

  fit_tree_set_attribute (element, "Guid", topic->folder);
  fit_tree_set_attribute (element, "TopicType", head->type);
  fit_tree_set_attribute (element, "TopicStatus", "Open");
  fit_tree_add (element, "Title", self->title);
  fit_markup_set_time (element, "CreationDate", head->time);
  fit_tree_add (element, "CreationAuthor", head->author);
  fit_tree_add (element, "Description", description);
  add_viewpoint (self, head, bcf, topic, markup);
  fit_bcf_translate_markup (bcf, markup);
  return markup;
}

xmlDoc *
fit_bcf_subject_open_topic (const FitBcfSubject *self, FitBcf *bcf, const FitBcfTopicHead *head,
                            FitBcfTopic **topic)
{
  g_autofree char *guid =
      fit_markup_derive_guid (head->purpose, head->former != NULL ? head->former : self->terminal);
  FitBcfTopic *known = g_tree_lookup (bcf->topics, guid);
  xmlDoc *markup;

  *topic = known != NULL ? known : fit_bcf_add_topic (bcf, guid, guid);
  markup = known != NULL ? fit_bcf_load (bcf, known, FIT_BCF_MARKUP)
                         : create_markup (self, head, bcf, *topic);
  if (markup != NULL && head->former != NULL)
    add_later_viewpoint (self, head, bcf, *topic, markup);
  if (markup != NULL)
    fit_bcf_views_describe_model (head->views, self->model, markup, bcf->version);
  return markup;
}
