// Starts Xerces-C for all that reads or writes XML.
#pragma once

namespace platen::codecs {

/// Any thread may call it, any number of times. Xerces counts its users without a lock, so it is started once
/// and left running.
void start_xerces();

}  // namespace platen::codecs
