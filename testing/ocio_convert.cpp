// Does what ocioconvert does, with the same library, for any number of requests. Starting ocioconvert takes a seventh
// of a second, and the tests need about a thousand conversions.
//
// A request is a line of words between tabs: the bits of the pixels' floats, the config, its variables as NAME=VALUE
// between commas, and then ocioconvert's words without the images. The answer is a line of bits, or the error.
// The request --styles, with a transform's type, is answered with the names of its styles.
// A request without bits is a question about the config, and its answer is a line of names between tabs.
#include <OpenColorIO/OpenColorIO.h>
#include <unistd.h>

#include <algorithm>
#include <iostream>
#include <sstream>
#include <vector>

using namespace OCIO_NAMESPACE;
using Words = std::vector<std::string>;

Words split(const std::string& line, char separator) {
  Words words;
  std::istringstream stream(line);
  for (std::string word; std::getline(stream, word, separator);) words.push_back(word);
  return words;
}

ConstConfigRcPtr configAt(const std::string& path) {
  // Tests write one config after another under the same name, so only those that they never write are kept.
  static std::string keptPath;
  static ConstConfigRcPtr kept;
  if (path == keptPath && kept) return kept;
  ClearAllCaches();
  const auto config = path.empty() ? Config::CreateRaw() : Config::CreateFromFile(path.c_str());
  const bool isFixed = path.rfind("ocio://", 0) == 0 || path.find("/corpus/") != std::string::npos;
  if (isFixed) keptPath = path, kept = config;
  return config;
}

ConstProcessorRcPtr processorFor(const Words& words) {
  const auto config = configAt(words.at(0));
  const auto context = config->getCurrentContext()->createEditableCopy();
  for (const auto& pair : split(words.at(1), ',')) {
    const auto equals = pair.find('=');
    context->setStringVar(pair.substr(0, equals).c_str(), pair.substr(equals + 1).c_str());
  }
  const auto word = [&](int index) { return words.at(2 + index).c_str(); };
  const auto& mode = words.at(2);
  const auto forward = TRANSFORM_DIR_FORWARD, inverse = TRANSFORM_DIR_INVERSE;
  if (mode == "--view") return config->getProcessor(context, word(1), word(2), word(3), forward);
  if (mode == "--invertview") return config->getProcessor(context, word(3), word(1), word(2), inverse);
  if (mode == "--namedtransform") return config->getProcessor(context, word(1), forward);
  if (mode == "--invnamedtransform") return config->getProcessor(context, word(1), inverse);
  if (mode == "--look" || mode == "--invertlook") {
    const auto look = LookTransform::Create();
    look->setSrc(word(1));
    look->setDst(word(1));
    look->setLooks(word(2));
    return config->getProcessor(context, look, mode == "--look" ? forward : inverse);
  }
  if (mode == "--lut") {
    const auto file = FileTransform::Create();
    file->setSrc(word(1));
    file->setInterpolation(INTERP_BEST);
    return config->getProcessor(file);
  }
  return config->getProcessor(context, word(0), word(1));
}

std::string stylesOf(const std::string& transform) {
  std::string names;
  const auto builtIns = BuiltinTransformRegistry::Get();
  if (transform == "BuiltinTransform") {
    for (size_t at = 0; at < builtIns->getNumBuiltins(); at++) names.append(builtIns->getBuiltinStyle(at)) += '\t';
    return names;
  }
  for (int style = 0; style < 32; style++) {
    try {
      names.append(FixedFunctionStyleToString(FixedFunctionStyle(style))) += '\t';
    } catch (const Exception&) {
      // The library refuses to name a style that it does not have.
    }
  }
  return names;
}

std::string namesFor(const Words& request) {
  const auto config = configAt(request.at(1));
  const auto word = [&](int index) { return request.at(3 + index).c_str(); };
  const auto& question = request.at(3);
  std::string names;
  const auto add = [&](const char* name) { names += std::string(name) + "\t"; };
  if (question == "--file") add(config->getCanonicalName(config->getColorSpaceFromFilepath(word(1))));
  if (question == "--spaces") {
    for (int at = 0; at < config->getNumColorSpaces(); at++) add(config->getColorSpaceNameByIndex(at));
    for (int at = 0; at < config->getNumNamedTransforms(); at++) add(config->getNamedTransformNameByIndex(at));
  }
  if (question == "--looks")
    for (int at = 0; at < config->getNumLooks(); at++) add(config->getLookNameByIndex(at));
  if (question == "--displays")
    for (int at = 0; at < config->getNumDisplays(); at++) add(config->getDisplay(at));
  if (question == "--views")
    for (int at = 0; at < config->getNumViews(word(1), word(2)); at++) add(config->getView(word(1), word(2), at));
  return names;
}

std::string answerTo(const Words& request) {
  if (request.at(0) == "--styles") return stylesOf(request.at(1));
  if (request.at(0).empty()) return namesFor(request);
  std::vector<uint32_t> bits;
  for (const auto& word : split(request.at(0), ' ')) bits.push_back(std::stoul(word));
  PackedImageDesc image(bits.data(), bits.size() / 3, 1, 3);
  processorFor({request.begin() + 1, request.end()})->getOptimizedCPUProcessor(OPTIMIZATION_LOSSLESS)->apply(image);
  std::string answer;
  for (const auto value : bits) answer += (answer.empty() ? "" : " ") + std::to_string(value);
  return answer;
}

int main() {
  dup2(3, STDIN_FILENO);
  dup2(4, STDOUT_FILENO);
  std::ios::sync_with_stdio(false);
  for (std::string request; std::getline(std::cin, request);) {
    try {
      std::cout << answerTo(split(request, '\t')) << std::endl;
    } catch (const std::exception& error) {
      std::string message = error.what();
      std::replace(message.begin(), message.end(), '\n', ' ');
      std::cout << "OpenColorIO: " << message << std::endl;
    }
  }
}
