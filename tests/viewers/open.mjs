// Opens an output folder with web-ifc and @thatopen/components, and prints what they recover as JSON.
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import * as OBC from "@thatopen/components";
import { IfcAPI } from "web-ifc";

const folder = process.argv[2];
const ifc = new IfcAPI();
await ifc.Init();

const sizes = {};
for (const name of readdirSync(folder).filter((name) => name.endsWith(".ifc"))) {
  const model = ifc.OpenModel(readFileSync(join(folder, name)));
  const record = (mesh) => {
    let triangles = 0;
    for (let at = 0; at < mesh.geometries.size(); at++) {
      triangles += ifc.GetGeometry(model, mesh.geometries.get(at).geometryExpressID).GetIndexDataSize() / 3;
    }
    sizes[ifc.GetLine(model, mesh.expressID).GlobalId.value] = triangles;
  };
  ifc.StreamAllMeshes(model, record);
  ifc.StreamAllMeshesWithTypes(model, [ifc.GetTypeCodeFromName("IFCSPACE")], record);
}

const components = new OBC.Components();
// Viewpoints look their elements up in the loaded models; there are none here, but the manager must exist.
components.get(OBC.FragmentsManager).init("");
const { topics } = await components.get(OBC.BCFTopics).load(readFileSync(join(folder, "issues.bcf")));
const viewpoints = components.get(OBC.Viewpoints).list;
const recovered = topics.map((topic) => {
  const [view] = [...topic.viewpoints].map((guid) => viewpoints.get(guid));
  return { guid: topic.guid, title: topic.title, selection: [...view.selectionComponents], camera: view.camera };
});

process.stdout.write(`\n${JSON.stringify({ triangles: sizes, topics: recovered })}\n`, () => process.exit(0));
